package dev.isodiff.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Translation;
import java.io.IOException;
import java.util.List;

/** The field {@code translations}: one object for each scenario and each flavor that got one. */
public final class TranslationJson {
  private TranslationJson() {}

  public static void write(JsonGenerator json, List<Scenario> scenarios) throws IOException {
    json.writeArrayFieldStart("translations");
    for (Scenario scenario : scenarios) {
      for (Translation.Into target :
          scenario.translation().map(Translation::targets).orElse(List.of())) {
        json.writeStartObject();
        json.writeStringField("scenario", scenario.name());
        json.writeStringField("from", scenario.translation().orElseThrow().source().id());
        json.writeStringField("to", target.flavor().id());
        Json.objects(json, "setup", target.setup(), pair -> pair(json, pair));
        Json.objects(json, "steps", target.steps(), pair -> pair(json, pair));
        Json.objects(json, "left_out", target.omissions(), omission -> omission(json, omission));
        Json.strings(json, "notes", target.notes());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private static void pair(JsonGenerator json, Translation.Pair pair) throws IOException {
    json.writeStringField("subject", pair.subject());
    if (pair.step() > 0) {
      json.writeNumberField("step", pair.step());
    }
    json.writeStringField("original", pair.original());
    json.writeStringField("translated", pair.translated().isEmpty() ? null : pair.translated());
    Json.strings(json, "substitutes", pair.substitutes());
  }

  private static void omission(JsonGenerator json, Translation.Omission omission)
      throws IOException {
    json.writeStringField("object", omission.object());
    json.writeStringField("reason", omission.reason());
    json.writeArrayFieldStart("steps");
    for (int step : omission.steps()) {
      json.writeNumber(step);
    }
    json.writeEndArray();
  }
}

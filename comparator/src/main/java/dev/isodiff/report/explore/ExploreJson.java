package dev.isodiff.report.explore;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.explore.Ending;
import dev.isodiff.analysis.explore.Exploration;
import dev.isodiff.analysis.explore.Survey;
import dev.isodiff.analysis.explore.Trouble;
import dev.isodiff.report.Content;
import dev.isodiff.report.json.Json;
import dev.isodiff.report.json.ResultsJson;
import dev.isodiff.report.json.TraceJson;
import java.io.IOException;

/** {@code explore.json}. */
public final class ExploreJson {
  public static final String FILE = "explore.json";

  private final JsonGenerator json;

  private ExploreJson(JsonGenerator json) {
    this.json = json;
  }

  static Content of(Survey survey) {
    return Json.document(
        json -> {
          json.writeStringField("scenario", survey.request().scenario().name());
          ResultsJson.enginesAndGaps(json, survey.engines(), survey.gaps());
          ResultsJson.warnings(json, survey.warnings());
          Json.objects(json, "results", survey.explorations(), new ExploreJson(json)::result);
        });
  }

  private void result(Exploration exploration) throws IOException {
    json.writeStringField("engine", exploration.engine().id());
    json.writeStringField("level", exploration.level().id());
    json.writeNumberField("interleavings", exploration.interleavings());
    json.writeBooleanField("complete", exploration.complete());
    json.writeBooleanField("safe", exploration.isSafe());
    Json.objects(json, "outcomes", exploration.endings(), this::outcome);
  }

  private void outcome(Ending ending) throws IOException {
    json.writeNumberField("count", ending.count());
    Json.truth(json, "serializable", ending.verdict().serializable());
    Json.truth(json, "invariant_holds", ending.example().trace().invariantHolds());
    Json.strings(json, "example", ending.example().sessions());
    json.writeBooleanField("deadlock", ending.troubles().contains(Trouble.DEADLOCK));
    json.writeBooleanField("retry", ending.troubles().contains(Trouble.RETRY));
    json.writeNumberField("retries", ending.example().trace().retries().size());
    json.writeNumberField("with_wait", ending.waited());
    new TraceJson(json).tables(ending.example().trace());
  }
}

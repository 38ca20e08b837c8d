package dev.isodiff.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.cause.Diagnosis;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import java.io.IOException;
import java.util.List;

/** Writes the causes that were found in a run, as a field of the current object. */
public record CauseJson(JsonGenerator json) {
  /** Takes those of the whole level. Writes nothing if the engine has none. */
  public void causes(List<Diagnosis> diagnoses, EngineInfo engine) throws IOException {
    List<Diagnosis> own = diagnoses.stream().filter(it -> it.engines().contains(engine)).toList();
    if (!own.isEmpty()) {
      Json.objects(json, "causes", own, this::cause);
    }
  }

  private void cause(Diagnosis diagnosis) throws IOException {
    json.writeStringField("mechanism", diagnosis.cause().mechanism().id());
    json.writeNumberField("step", diagnosis.cause().step());
    Json.strings(json, "sessions", diagnosis.cause().sessions());
    json.writeStringField("pitfall", diagnosis.pitfall().map(Scenario::name).orElse(null));
    Json.strings(json, "patterns", diagnosis.patterns().stream().map(Scenario::name).toList());
    Json.strings(json, "gone_at", diagnosis.goneAt().stream().map(Level::id).toList());
    Json.strings(json, "refused_at", diagnosis.refusedAt().stream().map(Level::id).toList());
  }
}

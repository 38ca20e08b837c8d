package dev.isodiff.report.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.cause.Diagnosis;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.lock.IndexLine;
import dev.isodiff.report.Content;
import dev.isodiff.report.json.CauseJson;
import dev.isodiff.report.json.Json;
import dev.isodiff.report.json.LockJson;
import dev.isodiff.report.json.TraceJson;
import dev.isodiff.report.locks.DeadlockWording;
import dev.isodiff.report.locks.LockNotes;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code explain --json} prints of a run on a server. */
public final class ServerExplainJson {
  private final JsonGenerator json;
  private final Trace.Ran trace;

  private ServerExplainJson(JsonGenerator json, Trace.Ran trace) {
    this.json = json;
    this.trace = trace;
  }

  public static Content of(ScenarioComparison scenario, LevelComparison level, EngineRun run) {
    Trace.Ran trace = run.ran().orElseThrow();
    return Json.document(
        json -> {
          json.writeStringField("scenario", scenario.scenario().name());
          json.writeStringField("engine", run.engine().id());
          json.writeStringField("product", run.engine().product());
          json.writeStringField("version", run.engine().version());
          json.writeStringField("level", level.level().id());
          Json.objects(json, "steps", trace.allSteps(), new ServerExplainJson(json, trace)::step);
          Json.truth(json, "serializable", run.verdict().serializable());
          new CauseJson(json).causes(Diagnosis.of(scenario, level), run.engine());
        });
  }

  private void step(StepTrace step) throws IOException {
    new TraceJson(json).step(step);
    List<String> story = new ArrayList<>(LockNotes.of(trace, step));
    DeadlockWording.of(trace, step).ifPresent(deadlock -> story.addAll(deadlock.lines()));
    Json.strings(json, "story", story);
    Json.objects(json, "locks", step.locks().after().locks(), new LockJson(json)::lock);
    Json.objects(json, "indexes", step.locks().after().indexes(), this::index);
  }

  private void index(IndexLine line) throws IOException {
    json.writeStringField("table", line.index().table().orElse(null));
    if (line.index().partition().isPresent()) {
      json.writeStringField("partition", line.index().partition().get());
    }
    json.writeStringField("index", line.index().index().orElse(null));
    Json.strings(json, "columns", line.columns());
    json.writeBooleanField("clustered", line.clustered());
    json.writeBooleanField("unique", line.unique());
    Json.objects(json, "keys", line.keys(), this::key);
  }

  private void key(IndexLine.Key key) throws IOException {
    json.writeStringField("state", key.state().name().toLowerCase(Locale.ROOT));
    json.writeStringField("key", key.shown().isEmpty() ? null : key.shown());
    json.writeStringField("row", key.row().isEmpty() ? null : key.row());
    Json.objects(json, "locks", key.locks(), new LockJson(json)::lock);
  }
}

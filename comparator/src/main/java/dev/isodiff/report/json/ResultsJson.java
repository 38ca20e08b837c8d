package dev.isodiff.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.cause.Diagnosis;
import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.Race;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.Content;
import dev.isodiff.report.Narrator;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** {@code results.json}. */
public final class ResultsJson {
  public static final String FILE = "results.json";

  private final JsonGenerator json;
  private final TraceJson traces;
  private final Narrator narrator;

  private ResultsJson(JsonGenerator json, Narrator narrator) {
    this.json = json;
    this.traces = new TraceJson(json);
    this.narrator = narrator;
  }

  public static Content of(Comparison comparison) {
    return Json.document(
        json -> new ResultsJson(json, new Narrator(comparison.engines())).write(comparison));
  }

  private void write(Comparison comparison) throws IOException {
    enginesAndIncompleteReasons(json, comparison.engines(), comparison.incompleteReasons());
    warnings(json, comparison.warnings());
    TranslationJson.write(
        json, comparison.scenarios().stream().map(ScenarioComparison::scenario).toList());
    json.writeArrayFieldStart("differences");
    for (LevelComparison level : comparison.levels()) {
      for (Disagreement disagreement : level.disagreements()) {
        difference(level, disagreement);
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("not_compared");
    for (LevelComparison level : comparison.levels()) {
      for (Difference place : level.notCompared()) {
        json.writeStartObject();
        json.writeStringField("scenario", level.scenario().name());
        json.writeStringField("level", level.level().id());
        place(place);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("runs");
    for (ScenarioComparison scenario : comparison.scenarios()) {
      for (LevelComparison level : scenario.levels()) {
        List<Diagnosis> diagnoses = Diagnosis.of(scenario, level);
        for (EngineRun run : level.runs()) {
          run(level, run, diagnoses);
        }
      }
    }
    json.writeEndArray();
  }

  /** The fields that every command with engines starts its file with. */
  public static void enginesAndIncompleteReasons(
      JsonGenerator json, List<EngineInfo> engines, List<IncompleteReason> incompleteReasons)
      throws IOException {
    Json.objects(json, "engines", engines, engine -> engine(json, engine));
    Json.objects(json, "gaps", incompleteReasons, incomplete -> incompleteReason(json, incomplete));
  }

  /** The field that follows them. */
  public static void warnings(JsonGenerator json, List<Warning> warnings) throws IOException {
    Json.objects(
        json,
        "warnings",
        warnings,
        warning -> {
          json.writeStringField("engine", warning.engine());
          json.writeStringField("message", warning.message());
        });
  }

  private static void engine(JsonGenerator json, EngineInfo engine) throws IOException {
    json.writeStringField("id", engine.id());
    json.writeStringField("product", engine.product());
    json.writeStringField("version", engine.version());
    json.writeStringField("source", engine.source().id());
    json.writeStringField("default_level", engine.defaultLevel().id());
  }

  private static void incompleteReason(JsonGenerator json, IncompleteReason incomplete)
      throws IOException {
    json.writeStringField("kind", incomplete.kind());
    json.writeStringField("message", Narrator.incompleteReason(incomplete));
  }

  private void difference(LevelComparison level, Disagreement disagreement) throws IOException {
    json.writeStartObject();
    json.writeStringField("scenario", level.scenario().name());
    json.writeStringField("level", level.level().id());
    Json.strings(
        json,
        "engines",
        List.of(disagreement.left().engine().id(), disagreement.right().engine().id()));
    json.writeStringField("rank", disagreement.difference().rank().id());
    place(disagreement.difference());
    json.writeStringField("message", narrator.sentence(disagreement));
    json.writeEndObject();
  }

  private void place(Difference place) throws IOException {
    if (place instanceof Difference.AtStep at) {
      json.writeNumberField("step", at.step());
      if (at.inRetry()) {
        json.writeBooleanField("in_retry", true);
      }
    } else if (place instanceof Difference.InTable in) {
      json.writeStringField("table", in.table());
    }
  }

  private void run(LevelComparison level, EngineRun run, List<Diagnosis> diagnoses)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("scenario", level.scenario().name());
    json.writeStringField("engine", run.engine().id());
    json.writeStringField("level", level.level().id());
    if (run.trace() instanceof Trace.SetupRefused refused) {
      json.writeObjectFieldStart("setup_refused");
      json.writeNumberField("line", refused.line());
      if (refused.included().isPresent()) {
        json.writeStringField("included", refused.included().get());
      }
      json.writeStringField("sql", refused.sql());
      traces.result(refused.result());
      json.writeEndObject();
    }
    Trace.Ran trace = run.ran().orElseGet(() -> allSkipped(level, run.engine()));
    traces.stepsAndTables(trace);
    traces.generated(trace, run.provenance());
    if (trace.endUnknown().isPresent()) {
      json.writeStringField("incomplete", trace.endUnknown().get());
    }
    new VerdictJson(json).write(run.verdict());
    Json.truth(json, "invariant_holds", trace.invariantHolds());
    new CauseJson(json).causes(diagnoses, run.engine());
    Json.strings(json, "failed_expectations", narrator.unmet(level, run));
    json.writeNumberField("attempts", run.attempts());
    if (run.race().isPresent()) {
      Json.objects(json, "race", run.race().get().variants(), this::variant);
    }
    json.writeEndObject();
  }

  private void variant(Race.Variant variant) throws IOException {
    json.writeNumberField("count", variant.times());
    traces.stepsAndTables(variant.trace());
    Json.truth(json, "serializable", variant.verdict().serializable());
    Json.truth(json, "invariant_holds", variant.trace().invariantHolds());
  }

  /** Every step appears in every run, even in one that never got past its set-up. */
  private static Trace.Ran allSkipped(LevelComparison level, EngineInfo engine) {
    String reason = "the set-up was refused";
    List<StepTrace> steps =
        level.scenario().script().steps().stream()
            .map(step -> skipped(step, engine, reason))
            .toList();
    return new Trace.Ran(
        steps, Collections.emptySortedMap(), Optional.empty(), false, Optional.of(reason));
  }

  private static StepTrace skipped(Step step, EngineInfo engine, String reason) {
    String sql = step.sql().in(engine.flavor()).map(Statement::sql).orElse("");
    return new StepTrace(
        step.number(),
        step.session(),
        sql,
        new Outcome.Skipped(reason),
        List.of(),
        false,
        List.of());
  }
}

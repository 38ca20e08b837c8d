package dev.isodiff.report.explore;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.analysis.explore.pairs.PairsResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.json.Json;
import dev.isodiff.report.json.ResultsJson;
import dev.isodiff.report.json.TraceJson;
import java.io.IOException;
import java.util.List;

/** {@code explore.json}. */
public final class ExploreJson {
  public static final String FILE = "explore.json";

  private final JsonGenerator json;

  private ExploreJson(JsonGenerator json) {
    this.json = json;
  }

  static Content of(ExploreResult result) {
    return Json.document(
        json -> {
          json.writeStringField("scenario", result.request().scenario().name());
          ResultsJson.enginesAndIncompleteReasons(
              json, result.engines(), result.incompleteReasons());
          ResultsJson.warnings(json, result.warnings());
          Json.objects(json, "results", result.explorations(), new ExploreJson(json)::result);
        });
  }

  /** Each result names its pair. */
  static Content of(PairsResult pairs) {
    return Json.document(
        json -> {
          json.writeStringField("scenario", pairs.request().scenario().name());
          ResultsJson.enginesAndIncompleteReasons(json, pairs.engines(), pairs.incompleteReasons());
          ResultsJson.warnings(json, pairs.warnings());
          ExploreJson writer = new ExploreJson(json);
          Json.objects(json, "pairs", pairs.pairs(), writer::pair);
          json.writeArrayFieldStart("results");
          for (PairsResult.ExploredPair pair : pairs.pairs()) {
            for (ExploredScenario exploration : pair.result().explorations()) {
              json.writeStartObject();
              json.writeStringField("pair", pair.id());
              writer.result(exploration);
              json.writeEndObject();
            }
          }
          json.writeEndArray();
        });
  }

  private void pair(PairsResult.ExploredPair pair) throws IOException {
    json.writeStringField("id", pair.id());
    Json.strings(json, "transactions", List.of(pair.first().name(), pair.second().name()));
    if (pair.result().request().route().isPresent()) {
      json.writeStringField("after_move", PairsView.afterMove(pair.result()).label());
    }
  }

  private void result(ExploredScenario exploration) throws IOException {
    json.writeStringField("engine", exploration.engine().id());
    json.writeStringField("level", exploration.level().id());
    json.writeNumberField("interleavings", exploration.interleavings());
    json.writeNumberField("runs", exploration.extent().runs());
    json.writeBooleanField("complete", exploration.complete());
    if (exploration.wasStopped()) {
      json.writeNumberField("switches", Math.max(0, exploration.extent().switches().getAsInt()));
    }
    if (exploration.extent().everyOrderBecause().isPresent()) {
      json.writeStringField("not_reduced", exploration.extent().everyOrderBecause().get());
    }
    json.writeBooleanField("safe", exploration.isSafe());
    Json.objects(json, "outcomes", exploration.outcomeGroups(), this::outcome);
  }

  private void outcome(OutcomeGroup group) throws IOException {
    json.writeNumberField("count", group.count());
    Json.truth(json, "serializable", group.verdict().serializable());
    Json.truth(json, "invariant_holds", group.example().trace().invariantHolds());
    Json.strings(json, "example", group.example().sessions());
    json.writeBooleanField("deadlock", group.problems().contains(Problem.DEADLOCK));
    json.writeBooleanField("retry", group.problems().contains(Problem.RETRY));
    json.writeNumberField("retries", group.example().trace().retries().size());
    json.writeNumberField("with_wait", group.waited());
    new TraceJson(json).tables(group.example().trace());
  }
}

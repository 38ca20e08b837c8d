package dev.isodiff.report.stress;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.stress.LoadCounts;
import dev.isodiff.analysis.stress.LoadResult;
import dev.isodiff.analysis.stress.StressResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.json.Json;
import dev.isodiff.report.json.ResultsJson;
import dev.isodiff.scenario.ErrorKind;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** {@code stress.json}. */
public final class StressJson {
  public static final String FILE = "stress.json";

  private final JsonGenerator json;

  private StressJson(JsonGenerator json) {
    this.json = json;
  }

  static Content of(StressResult result) {
    return Json.document(
        json -> {
          ResultsJson.enginesAndIncompleteReasons(
              json, result.engines(), result.incompleteReasons());
          ResultsJson.warnings(json, LoadCaveats.warnings(result));
          Json.objects(json, "results", result.results(), new StressJson(json)::result);
        });
  }

  private void result(LoadResult result) throws IOException {
    json.writeStringField("scenario", result.scenario().name());
    json.writeStringField("engine", result.engine().id());
    json.writeStringField("level", result.level().id());
    json.writeNumberField("clients", result.clients());
    json.writeNumberField("seconds", Math.rint(result.seconds() * 1e6) / 1e6);
    json.writeBooleanField("complete", result.complete());
    json.writeBooleanField("steady", result.steady());
    json.writeBooleanField("durable", result.flushesAtCommit());
    json.writeNumberField("per_second", Math.rint(result.perSecond() * 1e3) / 1e3);
    counts(result.counts());
    json.writeObjectFieldStart("latency_ms");
    latency("p50", result.latency().map(LoadResult.Latency::p50));
    latency("p95", result.latency().map(LoadResult.Latency::p95));
    latency("p99", result.latency().map(LoadResult.Latency::p99));
    latency("max", result.latency().map(LoadResult.Latency::max));
    json.writeEndObject();
    Json.truth(json, "invariant_holds", result.invariant().holds());
    json.writeObjectFieldStart("table_rows");
    for (Map.Entry<String, Long> table : result.tableRows().entrySet()) {
      json.writeNumberField(table.getKey(), table.getValue());
    }
    json.writeEndObject();
  }

  private void counts(LoadCounts counts) throws IOException {
    json.writeNumberField("committed", counts.committed());
    json.writeObjectFieldStart("failed");
    for (Map.Entry<ErrorKind, Long> kind : counts.failed().entrySet()) {
      json.writeNumberField(kind.getKey().id(), kind.getValue());
    }
    json.writeEndObject();
    json.writeNumberField("failure_rate", Math.rint(counts.failureRate() * 1e6) / 1e6);
    json.writeNumberField("retries", counts.retries());
    json.writeNumberField("rolled_back", counts.rolledBack());
    json.writeNumberField("left_open", counts.leftOpen());
    json.writeNumberField("unfinished", counts.unfinished());
    json.writeNumberField("matched_no_row", counts.matchedNoRow());
    json.writeNumberField("rounds", counts.rounds());
    json.writeNumberField("skipped_steps", counts.skippedSteps());
  }

  private void latency(String field, Optional<Double> millis) throws IOException {
    if (millis.isPresent()) {
      json.writeNumberField(field, millis.get());
    } else {
      json.writeNullField(field);
    }
  }
}

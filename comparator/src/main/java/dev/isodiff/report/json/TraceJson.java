package dev.isodiff.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.generated.Provenance;
import dev.isodiff.engine.Column;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Retry;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what one run did, as fields of the current object. */
public record TraceJson(JsonGenerator json) {
  void stepsAndTables(Trace.Ran trace) throws IOException {
    Json.objects(json, "steps", trace.steps(), this::step);
    retries(trace);
    tables(trace);
  }

  private void retries(Trace.Ran trace) throws IOException {
    if (!trace.retries().isEmpty()) {
      Json.objects(json, "retries", trace.retries(), this::retry);
    }
  }

  private void retry(Retry retry) throws IOException {
    json.writeStringField("session", retry.session());
    json.writeNumberField("failed_step", retry.failedStep());
    json.writeStringField("end", retry.end().name().toLowerCase(Locale.ROOT));
    Json.objects(json, "steps", retry.steps(), this::step);
  }

  public void tables(Trace.Ran trace) throws IOException {
    json.writeObjectFieldStart("final");
    for (Map.Entry<String, Result.Rows> table : trace.finalTables().entrySet()) {
      rows(table.getKey(), table.getValue());
    }
    json.writeEndObject();
  }

  /** The steps and tables in which something changes from run to run, if there are any. */
  void generated(Trace.Ran trace, Provenance provenance) throws IOException {
    if (provenance.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("generated");
    for (StepTrace step : trace.allSteps()) {
      if (!provenance.ofStep(step.step()).isEmpty()) {
        json.writeStartObject();
        json.writeNumberField("step", step.step());
        Json.numbers(json, "columns", provenance.ofStep(step.step()).columns());
        json.writeEndObject();
      }
    }
    for (String table : trace.finalTables().keySet()) {
      if (!provenance.ofTable(table).isEmpty()) {
        json.writeStartObject();
        json.writeStringField("table", table);
        Json.numbers(json, "columns", provenance.ofTable(table).columns());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  public void step(StepTrace step) throws IOException {
    json.writeNumberField("step", step.step());
    json.writeStringField("session", step.session());
    json.writeStringField("sql", step.sql());
    if (step.outcome() instanceof Outcome.Finished finished) {
      result(finished.result());
      json.writeNumberField("finished_after", finished.finishedAfter());
    } else if (step.outcome() instanceof Outcome.Skipped skipped) {
      json.writeStringField("outcome", "skipped");
      json.writeStringField("reason", skipped.reason());
    } else {
      json.writeStringField("outcome", "unfinished");
    }
    json.writeBooleanField("waited", step.waited());
    Json.strings(json, "blocked_by", step.blockedBy());
    new LockJson(json).step(step.locks());
    if (step.repeats().isPresent()) {
      json.writeNumberField("repeats", step.repeats().getAsInt());
    }
    if (step.rollback().isPresent()) {
      json.writeBooleanField("rollback_sent", true);
    }
    if (step.queued()) {
      json.writeBooleanField("queued", true);
    }
    if (!step.notices().isEmpty()) {
      Json.objects(json, "notices", step.notices(), this::notice);
    }
  }

  void result(Result result) throws IOException {
    if (result instanceof Result.Rows rows) {
      json.writeStringField("outcome", "rows");
      Json.strings(json, "columns", rows.columns().stream().map(Column::name).toList());
      rows("rows", rows);
    } else if (result instanceof Result.Count count) {
      json.writeStringField("outcome", "count");
      json.writeNumberField("count", count.count());
    } else if (result instanceof Result.Failure failure) {
      json.writeStringField("outcome", "error");
      error(failure);
    } else if (result instanceof Result.Unsupported unsupported) {
      json.writeStringField("outcome", "unsupported");
      json.writeStringField("reason", unsupported.construct());
    } else {
      json.writeStringField("outcome", "ok");
    }
  }

  private void error(Result.Failure failure) throws IOException {
    json.writeObjectFieldStart("error");
    json.writeStringField("kind", failure.kind().id());
    json.writeStringField("sqlstate", failure.sqlState());
    if (failure.code().isPresent()) {
      json.writeNumberField("code", failure.code().getAsInt());
    } else {
      json.writeNullField("code");
    }
    json.writeStringField("message", failure.message());
    if (failure.detail().isPresent()) {
      json.writeStringField("detail", failure.detail().get());
    }
    if (failure.hint().isPresent()) {
      json.writeStringField("hint", failure.hint().get());
    }
    json.writeEndObject();
  }

  private void notice(Notice notice) throws IOException {
    json.writeStringField("severity", notice.severity());
    json.writeStringField("message", notice.message());
  }

  private void rows(String field, Result.Rows rows) throws IOException {
    json.writeArrayFieldStart(field);
    for (List<@Nullable String> row : rows.rows()) {
      Json.strings(json, row);
    }
    json.writeEndArray();
  }
}

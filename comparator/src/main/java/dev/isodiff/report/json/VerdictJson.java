package dev.isodiff.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.verdict.CommittedTransaction;
import dev.isodiff.analysis.verdict.Prevention;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.report.VerdictWording;
import java.io.IOException;

/** Writes a verdict, as fields of the current object. */
record VerdictJson(JsonGenerator json) {
  void write(Verdict verdict) throws IOException {
    Json.truth(json, "serializable", verdict.serializable());
    json.writeStringField("reason", VerdictWording.reason(verdict));
    if (verdict instanceof Verdict.Serial serial) {
      Json.objects(json, "serial_order", serial.order(), this::transaction);
      Json.objects(json, "prevented_by", serial.preventions(), this::prevention);
    } else if (verdict instanceof Verdict.Anomalous) {
      Json.strings(json, "contradictions", VerdictWording.evidence(verdict));
    }
  }

  private void transaction(CommittedTransaction transaction) throws IOException {
    json.writeStringField("session", transaction.session());
    Json.numbers(json, "steps", transaction.steps());
  }

  private void prevention(Prevention prevention) throws IOException {
    json.writeStringField("kind", VerdictWording.means(prevention));
    json.writeNumberField("step", prevention.step());
    json.writeStringField("session", prevention.session());
  }
}

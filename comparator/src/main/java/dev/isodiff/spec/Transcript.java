package dev.isodiff.spec;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import dev.isodiff.scenario.spec.Permutation;
import dev.isodiff.scenario.spec.Spec;
import dev.isodiff.scenario.spec.Spec.NamedStep;
import java.io.PrintWriter;
import java.time.Duration;

/** Every line that isolationtester prints. Lines end in a line feed on any system. */
final class Transcript {
  private static final int BUFFER_SIZE = 1 << 15;
  private static final long LONGEST_SILENCE_NANOS = Duration.ofMillis(100).toNanos();

  private final PrintWriter out;
  private final StringBuilder text = new StringBuilder();
  private long flushedAt = System.nanoTime();
  private boolean broken;

  Transcript(PrintWriter out) {
    this.out = out;
  }

  /** isolationtester names unused steps on standard error, but its expected files hold them. */
  void heading(Spec spec) {
    for (String name : spec.unusedSteps()) {
      text.append("unused step name: ").append(name).append('\n');
    }
    text.append("Parsed test spec with ").append(spec.sessions().size()).append(" sessions\n");
  }

  void starting(Permutation permutation) {
    text.append("\nstarting permutation:");
    for (Permutation.Entry entry : permutation.entries()) {
      text.append(' ').append(entry.step().name());
    }
    text.append('\n');
  }

  void launched(NamedStep step, boolean complete) {
    text.append("step ").append(step.name()).append(": ").append(step.block().sql());
    text.append(complete ? "\n" : " <waiting ...>\n");
  }

  void completed(NamedStep step) {
    text.append("step ").append(step.name()).append(": <... completed>\n");
  }

  void cancelling(NamedStep step, Duration waited) {
    text.append("isolationtester: canceling step ").append(step.name());
    text.append(" after ").append(waited.toSeconds()).append(" seconds\n");
  }

  void result(Result result) {
    if (result instanceof Result.Rows rows) {
      AlignedTable.append(rows, text);
    } else if (result instanceof Result.Failure failure) {
      field("ERROR", failure.message());
    }
  }

  void notice(String session, Notice notice) {
    text.append(session).append(": ");
    field(notice.severity(), notice.message());
    notice.detail().ifPresent(detail -> field("DETAIL", detail));
    notice.hint().ifPresent(hint -> field("HINT", hint));
  }

  void notification(String session, Notice notice) {
    text.append(session).append(": NOTIFY ").append(notice.message()).append('\n');
  }

  private void field(String label, String value) {
    text.append(label).append(":  ").append(value).append('\n');
  }

  void ranElsewhere(String lines) {
    text.append(lines);
    flushIfDue();
  }

  void flushIfDue() {
    if (text.length() >= BUFFER_SIZE || System.nanoTime() - flushedAt >= LONGEST_SILENCE_NANOS) {
      flush();
    }
  }

  void flush() {
    out.append(text);
    text.setLength(0);
    broken = out.checkError();
    flushedAt = System.nanoTime();
  }

  /** Whether the reader has gone, as after {@code | head}. */
  boolean isBroken() {
    return broken;
  }
}

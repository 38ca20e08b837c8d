package dev.isodiff.analysis.generated;

import dev.isodiff.engine.Result;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/** Stands for what a run's statements gave and for its final tables, in whatever order they ran. */
final class RunDigest {
  private RunDigest() {}

  static BigInteger of(Trace.Ran run) {
    MessageDigest digest = sha256();
    BigInteger sum = BigInteger.ZERO;
    for (StepTrace step : run.allSteps()) {
      add(digest, step.session());
      add(digest, step.sql());
      step.result().ifPresent(result -> add(digest, result));
      sum = sum.add(new BigInteger(digest.digest()));
    }
    run.finalTables()
        .forEach(
            (name, rows) -> {
              add(digest, name);
              // An untouched table is the same in every run of a script.
              if (!run.tableNotes().isUntouched(name)) {
                add(digest, rows);
              }
            });
    return sum.add(new BigInteger(digest.digest()));
  }

  private static void add(MessageDigest digest, Result result) {
    if (result instanceof Result.Rows rows) {
      add(digest, Integer.toString(rows.columns().size()));
      rows.rows().forEach(row -> row.forEach(value -> add(digest, value)));
    } else {
      add(
          digest,
          result instanceof Result.Failure failure ? failure.kind().id() : result.toString());
    }
  }

  private static void add(MessageDigest digest, @Nullable String text) {
    digest.update(
        (text == null ? "null" : text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}

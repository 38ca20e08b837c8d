package dev.isodiff.report.textbook;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.report.textbook.EventNote.Kind;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.textbook.DataItem;
import dev.isodiff.textbook.Operation;
import dev.isodiff.textbook.Operation.Access;
import dev.isodiff.textbook.ScheduleMapping;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells what an engine did with a schedule's scenario, in the schedule's own terms. */
final class EngineColumn {
  private final ScheduleMapping mapping;
  private final ScheduleColumn.Builder column;

  /** The step at which each transaction's latest operation ended. */
  private final Map<Integer, Integer> freeSince = new HashMap<>();

  /** For each aborted transaction, the state in which that left its session. */
  private final Map<Integer, TransactionState> aborted = new HashMap<>();

  private EngineColumn(ScheduleMapping mapping) {
    this.mapping = mapping;
    column = new ScheduleColumn.Builder(mapping.schedule(), /* engine= */ true);
  }

  static ScheduleColumn of(
      String heading, Trace.Ran trace, Answer serializable, ScheduleMapping mapping) {
    EngineColumn teller = new EngineColumn(mapping);
    for (Operation operation : mapping.schedule().operations()) {
      teller.tell(operation, trace.steps().get(mapping.stepOf(operation) - 1));
    }

    return teller.column.build(heading, serializable);
  }

  private void tell(Operation operation, StepTrace step) {
    int transaction = operation.transaction();
    int start = Math.max(operation.step(), freeSince.getOrDefault(transaction, 0));
    if (step.queued()) {
      column.say(operation.step(), operation, "queued", Kind.WAIT);
    }
    if (step.waited()) {
      column.say(start, operation, "waits for " + Text.list(step.blockedBy()), Kind.WAIT);
    }
    if (step.outcome() instanceof Outcome.Finished finished) {
      int end = mapping.placeOf(finished.finishedAfter());
      freeSince.put(transaction, end);
      if (step.waited()) {
        column.waited(transaction, start, end);
      }
      tellResult(end, operation, finished);
    } else {
      boolean skipped = step.outcome() instanceof Outcome.Skipped;
      column.say(operation.step(), operation, skipped ? "skipped" : "never ends", Kind.RESULT);
    }
  }

  private void tellResult(int step, Operation operation, Outcome.Finished finished) {
    int transaction = operation.transaction();
    Result result = finished.result();
    TransactionState afterAbort = aborted.get(transaction);
    boolean refused =
        result instanceof Result.Failure failure && failure.kind() == ErrorKind.TRANSACTION_ABORTED;
    if (refused || (afterAbort != null && !(operation instanceof Access))) {
      column.say(step, operation, "has no effect", Kind.ROUTINE);
    } else if (result instanceof Result.Failure failure) {
      String reason = failure.kind().id().replace('-', ' ');
      if (afterAbort == null && finished.transaction() != TransactionState.OPEN) {
        aborted.put(transaction, finished.transaction());
        column.abort(step, operation, transaction, reason);
      } else {
        column.say(step, operation, "fails: " + reason, Kind.ABORT);
      }
    } else if (afterAbort == TransactionState.IDLE) {
      // MySQL leaves a deadlock's victim in autocommit, where its later statements take effect.
      column.say(
          step, operation, words(operation, result) + " outside the transaction", Kind.ABORT);
    } else {
      String words = words(operation, result);
      column.say(
          step,
          operation,
          words,
          words.equals(TextbookNames.verb(operation)) ? Kind.ROUTINE : Kind.RESULT);
    }
  }

  private String words(Operation operation, Result result) {
    if (result instanceof Result.Rows rows && operation instanceof Access access) {
      return TextbookNames.reads(rows.rows().stream().map(row -> row(row, access.item())).toList());
    }
    if (result instanceof Result.Unsupported unsupported) {
      return "is not supported: " + unsupported.construct();
    }
    return TextbookNames.verb(operation) + (result.equals(new Result.Count(0)) ? " no row" : "");
  }

  /** A script that someone wrote for a schedule may have rows of any other shape. */
  private String row(List<@Nullable String> row, DataItem read) {
    Optional<DataItem> item =
        row.size() == 2 ? mapping.itemWithKey(String.valueOf(row.get(0)), read) : Optional.empty();
    return item.map(found -> found + "=" + row.get(1)).orElseGet(() -> Wording.row(row));
  }
}

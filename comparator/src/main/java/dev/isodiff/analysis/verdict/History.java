package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.TransactionState;
import dev.isodiff.run.Outcome;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * A run split into transactions, according to the transaction state that the engine reported after
 * each step.
 */
final class History {
  private static final Pattern ROLLBACK = Phrase.pattern("rollback|abort");
  private static final Pattern SETTING =
      Phrase.pattern("(set|reset|use|deallocate)(?!.* (select|global|persist) )|prepare|discard");
  private static final Pattern NEXT_TRANSACTION_ONLY = Phrase.pattern("set transaction");
  private static final Pattern BEGIN = Phrase.pattern("begin|start");

  private final Dialect dialect;
  private final List<RunTransaction> transactions = new ArrayList<>();
  private final Map<String, Integer> commits = new HashMap<>();
  private final Map<RunTransaction, CommittedTransaction> described = new HashMap<>();
  private OptionalInt unclear = OptionalInt.empty();

  History(List<SentStep> steps, Dialect dialect) {
    this.dialect = dialect;
    Map<String, SessionSplitter> sessions = new LinkedHashMap<>();
    for (SentStep step : steps) {
      sessions.computeIfAbsent(step.session(), unused -> new SessionSplitter()).add(step);
    }
    sessions.values().forEach(cutter -> cutter.end(RunTransaction.End.NO_COMMIT));
    committed().forEach(transaction -> commits.merge(transaction.session(), 1, Integer::sum));
    transactions.sort(
        Comparator.comparingInt((RunTransaction transaction) -> transaction.last().finishedAfter())
            // If two transactions ended after the same step, the one that waited was freed by the
            // other.
            .thenComparing(
                transaction -> transaction.last().finishedAfter() != transaction.last().number())
            .thenComparingInt(RunTransaction::first));
  }

  /** Every transaction, in the order in which they ended. */
  List<RunTransaction> all() {
    return transactions;
  }

  List<RunTransaction> committed() {
    return transactions.stream().filter(RunTransaction::committed).toList();
  }

  /** The step, if any, at which it cannot be told which statements were committed together. */
  OptionalInt unclear() {
    return unclear;
  }

  /** Whether every transaction committed, and each had ended before the next began. */
  boolean isSerial() {
    int ended = 0;
    for (RunTransaction transaction : transactions) {
      if (transaction.end != RunTransaction.End.COMMIT || transaction.first() <= ended) {
        return false;
      }
      ended = transaction.last().finishedAfter();
    }
    return true;
  }

  List<CommittedTransaction> describe(List<RunTransaction> some) {
    return some.stream()
        .map(transaction -> described.computeIfAbsent(transaction, this::transactionOf))
        .toList();
  }

  private CommittedTransaction transactionOf(RunTransaction transaction) {
    boolean several = commits.getOrDefault(transaction.session(), 0) > 1;
    String name = transaction.session() + (several ? " (step " + transaction.first() + ")" : "");
    return new CommittedTransaction(
        transaction.session(), name, transaction.steps.stream().map(SentStep::number).toList());
  }

  /** Splits one session's steps into transactions. */
  private final class SessionSplitter {
    private final List<SentStep> settings = new ArrayList<>();
    private final List<SentStep> open = new ArrayList<>();
    private TransactionState state = TransactionState.IDLE;

    void add(SentStep step) {
      List<Phrase> statements = step.outline().words().statements();
      if (statements.isEmpty() || step.written().setsVariable()) {
        return;
      }
      checkBoundaries(step, statements);
      if (commitsFirst(statements.get(0))) {
        end(RunTransaction.End.IMPLICIT_COMMIT);
      }
      if (!(step.trace().outcome() instanceof Outcome.Finished finished)) {
        open.add(step);
        return;
      }
      TransactionState before = state;
      state = finished.transaction();
      Phrase last = statements.get(statements.size() - 1);
      if (open.isEmpty() && state == TransactionState.IDLE && touchesNoData(statements)) {
        settings.add(step);
        return;
      }
      open.add(step);
      if (state == TransactionState.IDLE) {
        boolean doomed = before == TransactionState.FAILED && statements.size() == 1;
        boolean kept =
            step.error().isEmpty() && !(ends(last) && last.startsWith(ROLLBACK)) && !doomed;
        end(kept ? RunTransaction.End.COMMIT : RunTransaction.End.NO_COMMIT);
      }
    }

    private boolean commitsFirst(Phrase statement) {
      return control(statement).commitsFirst();
    }

    private TransactionControl control(Phrase statement) {
      return TransactionControl.of(statement, dialect);
    }

    /** A COMMIT or ROLLBACK outside a transaction is among these. */
    private boolean touchesNoData(List<Phrase> statements) {
      return statements.stream().allMatch(words -> words.startsWith(SETTING) || ends(words));
    }

    private boolean ends(Phrase statement) {
      return control(statement) == TransactionControl.END;
    }

    /** In a request of several statements, only the last may end a transaction. */
    private void checkBoundaries(SentStep step, List<Phrase> statements) {
      boolean inside = state != TransactionState.IDLE;
      for (int index = 0; index < statements.size(); index++) {
        Phrase statement = statements.get(index);
        boolean endsEarly = index < statements.size() - 1 && ends(statement);

        boolean commitsEarly =
            index > 0
                && dialect.has(DialectFeature.COMMITS_WITHIN_REQUEST)
                && (!inside || commitsFirst(statement));
        if (unclear.isEmpty()
            && (endsEarly
                || control(statement) == TransactionControl.CHAINED_OR_TWO_PHASE
                || (commitsEarly && !touchesNoData(statements.subList(0, index))))) {
          unclear = OptionalInt.of(step.number());
        }
        inside |= statement.startsWith(BEGIN);
      }
    }

    void end(RunTransaction.End end) {
      if (open.isEmpty()) {
        return;
      }
      transactions.add(new RunTransaction(settings, open, end));
      open.clear();
      // What was set for a transaction that did not commit still holds for the next.
      settings.removeIf(
          step ->
              end != RunTransaction.End.NO_COMMIT
                  || step.outline().words().startsWith(NEXT_TRANSACTION_ONLY));
    }
  }
}

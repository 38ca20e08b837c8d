package dev.isodiff.family.innodb;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.SettledMoment;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.lock.StaleRead;
import dev.isodiff.scenario.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * What each session's statements have done in its open transaction, and what has been committed.
 */
final class SessionHistory {

  /** A statement that was sent. */
  record Sent(int step, StatementText text) {}

  /** A transaction that changed the tables with those names, in lower case. */
  private record Commit(String session, int step, Set<String> tables, boolean onlyInserts) {}

  private static final class Open {
    final List<Sent> writes = new ArrayList<>();

    /** The steps at which InnoDB's count of its locks and changes grew. */
    final Set<Integer> locking = new HashSet<>();

    long locksHeld;
    int viewStep = NO_VIEW;

    /** Whether an earlier statement may have made the read view unseen. */
    boolean viewIsInDoubt;
  }

  static final int NO_VIEW = Integer.MAX_VALUE;

  private final Dialect dialect;
  private final Map<String, Sent> latest = new HashMap<>();
  private final Map<Integer, StatementText> byStep = new HashMap<>();
  private final Map<String, Open> open = new HashMap<>();
  private final List<Commit> commits = new ArrayList<>();

  SessionHistory(Dialect dialect) {
    this.dialect = dialect;
  }

  Sent latest(String session) {
    return Objects.requireNonNull(latest.get(session));
  }

  /** The statement of that step. */
  StatementText at(int step) {
    return Objects.requireNonNull(byStep.get(step));
  }

  private Open of(String session) {
    return open.computeIfAbsent(session, unused -> new Open());
  }

  /** Notes the statement that was just sent. */
  void noteSent(SettledMoment moment) {
    for (SettledMoment.Activity activity : moment.sessions()) {
      String session = activity.session();
      if (activity.justSent()) {
        latest.put(session, new Sent(activity.step(), new StatementText(activity.sql(), dialect)));
        byStep.putIfAbsent(activity.step(), latest(session).text());
        if (latest(session).text().verb().matches("begin|start")) {
          end(session, true, moment.step());
        }
      }
    }
  }

  /** Notes the statements that have just ended, and the transactions that ended with them. */
  void noteEnded(SettledMoment moment) {
    moment.sessions().stream()
        .filter(SettledMoment.Activity::justEnded)
        .forEach(activity -> ended(activity, moment.step()));
  }

  private void ended(SettledMoment.Activity activity, int now) {
    Sent sent = latest(activity.session());
    Result result = activity.result().orElseThrow();
    if (result instanceof Result.Count count && count.count() > 0) {
      of(activity.session()).writes.add(sent);
    }
    boolean rollsBack = sent.text().verb().equals("rollback") && !sent.text().names("to");
    if (activity.transaction() == TransactionState.IDLE
        || rollsBack
        || sent.text().verb().equals("commit")) {
      end(activity.session(), !rollsBack && !(result instanceof Result.Failure), now);
    }
  }

  private void end(String session, boolean committed, int now) {
    Open ended = open.remove(session);
    if (ended != null && committed && !ended.writes.isEmpty()) {
      Set<String> tables =
          ended.writes.stream().map(it -> it.text().target()).collect(Collectors.toSet());
      commits.add(
          new Commit(
              session,
              now,
              tables,
              ended.writes.stream()
                  .allMatch(
                      it -> it.text().verb().equals("insert") && !it.text().names("update"))));
    }
  }

  /** Whether the statement that has just ended may have made its transaction's read view. */
  boolean mayHaveMadeView(SettledMoment.Activity activity) {
    return activity.justEnded()
        && activity.transaction() != TransactionState.IDLE
        && !hasView(activity.session());
  }

  /** Takes what InnoDB's status says of a session's transaction. */
  void observe(SettledMoment.Activity activity, StatusReport status, long connection) {
    if (activity.transaction() == TransactionState.IDLE && activity.result().isPresent()) {
      return;
    }
    Open transaction = of(activity.session());
    if (!status.hasReadView(connection)) {
      transaction.viewStep = NO_VIEW;
      transaction.viewIsInDoubt = false;
    } else if (transaction.viewStep == NO_VIEW) {
      transaction.viewStep = activity.step();
    }
    long held = status.locksHeld(connection);
    if ((activity.justSent() || activity.justEnded()) && held > transaction.locksHeld) {
      transaction.locking.add(activity.step());
    }
    transaction.locksHeld = held;
  }

  /**
   * Applies InnoDB's rule to a transaction that the status does not list: at repeatable read, its
   * first query without locks makes the read view, unless it began WITH CONSISTENT SNAPSHOT.
   *
   * @param readsTable whether the server shows that the statement has opened a table of InnoDB
   */
  void inferView(SettledMoment.Activity activity, boolean readsTable, BooleanSupplier repeatable) {
    Open transaction = of(activity.session());
    StatementText text = latest(activity.session()).text();
    Result result = activity.result().orElseThrow();
    boolean surelyRead = result instanceof Result.Rows && readsTable && !text.mayReadNothing();
    if (text.verb().equals("start") ? text.names("snapshot") : text.isPlainQuery() && surelyRead) {
      transaction.viewStep = repeatable.getAsBoolean() ? activity.step() : NO_VIEW;
    } else if ((text.isPlainQuery() && readsTable) || !text.hidesNoQuery()) {
      transaction.viewIsInDoubt = true;
    }
  }

  boolean hasView(String session) {
    return of(session).viewStep != NO_VIEW;
  }

  int oldestView() {
    return open.values().stream().mapToInt(it -> it.viewStep).min().orElse(NO_VIEW);
  }

  /** The last step that committed a change to the table other than an insert, or 0. */
  int lastDeletionIn(TableId table) {
    return commits.stream()
        .filter(
            it -> !it.onlyInserts() && it.tables().contains(table.name().toLowerCase(Locale.ROOT)))
        .mapToInt(Commit::step)
        .max()
        .orElse(0);
  }

  /** The statements of the session's open transaction that have changed rows. */
  List<Sent> writes(String session) {
    return of(session).writes;
  }

  /** The step that took all of the session's row locks, if just one step took any. */
  OptionalInt onlyLockingStep(String session) {
    Set<Integer> steps = of(session).locking;
    return steps.size() == 1 ? OptionalInt.of(steps.iterator().next()) : OptionalInt.empty();
  }

  /** The first commit by another session, after that step, of a change to a table of the query. */
  private Optional<Commit> missedBy(String session, int since) {
    return commits.stream()
        .filter(it -> it.step() > since && !it.session().equals(session))
        .filter(it -> it.tables().stream().anyMatch(latest(session).text()::names))
        .findFirst();
  }

  /** Empty unless the statement is a query that has just read from an outdated read view. */
  Optional<StaleRead> staleRead(SettledMoment.Activity activity) {
    Open transaction = of(activity.session());
    return isFinishedQuery(activity) && !transaction.viewIsInDoubt
        ? missedBy(activity.session(), transaction.viewStep)
            .map(commit -> new StaleRead(transaction.viewStep, commit.session(), commit.step()))
        : Optional.empty();
  }

  /** Whether it could be such a query, but the step of its read view is not known. */
  boolean mayBeStale(SettledMoment.Activity activity) {
    return isFinishedQuery(activity)
        && of(activity.session()).viewIsInDoubt
        && missedBy(activity.session(), 0).isPresent();
  }

  private boolean isFinishedQuery(SettledMoment.Activity activity) {
    return activity.justEnded()
        && activity.result().orElse(null) instanceof Result.Rows
        && latest(activity.session()).text().isPlainQuery();
  }
}

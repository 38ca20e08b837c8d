package dev.isodiff.analysis.stress;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.run.VariableValue;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.TransactionControl;
import dev.isodiff.scenario.set.SetException;
import dev.isodiff.scenario.set.SetExpression;
import dev.isodiff.scenario.set.SetValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** One client: it runs round after round on its connection, and counts how transactions end. */
final class LoadClient {
  /** Enough to tell one row from several. */
  private static final int ROWS_FOR_GSET = 2;

  private static final int NO_TRANSACTION = -1;

  final Tally tally = new Tally();

  private final int id;
  private final LoadScript script;
  private final LoadWorkspace.LoadSession session;
  private final LoadClock clock;
  private final SplittableRandom random;
  private final Map<String, VariableValue> variables = new HashMap<>();
  private TransactionState state = TransactionState.IDLE;

  /** The transaction in progress: its first step, and what a retry goes back to. */
  private int firstStep = NO_TRANSACTION;

  private Map<String, VariableValue> variablesBefore = Map.of();
  private long startedAt;
  private boolean matchedNoRow;

  LoadClient(
      int id,
      LoadScript script,
      LoadWorkspace.LoadSession session,
      LoadClock clock,
      SplittableRandom random) {
    this.id = id;
    this.script = script;
    this.session = session;
    this.clock = clock;
    this.random = random;
  }

  /**
   * Runs until the time is up, and at least one round.
   *
   * @throws LimitException if a statement's outcome cannot be known
   */
  void run() {
    clock.awaitStart();
    int kinds = script.sessions.size();
    do {
      long committedBefore = tally.committed;
      if (!runRound(
          script.sessions.get(script.pinsClients() ? id % kinds : random.nextInt(kinds)))) {
        tally.unfinished++;
        tally.cutMidRound = tally.committed > committedBefore;
        return;
      }
      tally.rounds++;
    } while (clock.now() < clock.end());
  }

  /** Returns false if it was cancelled. */
  private boolean runRound(List<LoadStep> steps) {
    variables.clear();
    firstStep = NO_TRANSACTION;
    long seed = random.nextLong();
    int next = 0;
    while (next < steps.size()) {
      // A cancelled statement need not fail: MySQL's GET_LOCK returns without its lock.
      if (clock.isCancelled()) {
        return false;
      }
      LoadStep step = steps.get(next);
      if (lacksVariable(step)) {
        next++;
      } else if (step instanceof LoadStep.Assign assign) {
        // Each step has its own numbers, so that a retry draws what the first attempt did.
        assign(assign, new SplittableRandom(seed + next++));
      } else {
        next = send(steps, next);
      }
    }
    if (state != TransactionState.IDLE) {
      tally.leftOpen++;
      rollBack(steps.get(steps.size() - 1));
    }
    return true;
  }

  private boolean lacksVariable(LoadStep step) {
    for (LoadStep.Mention mention : step.mentions()) {
      if (!variables.containsKey(mention.key())) {
        tally.skip(step.line(), "the variable " + mention.token().text() + " was not set");
        return true;
      }
    }
    return false;
  }

  private void assign(LoadStep.Assign step, SplittableRandom draws) {
    try {
      SetValue value =
          step.expression().evaluate(new SetExpression.Scope(this::valueOf, id, draws));
      variables.put(step.key(), VariableValue.of(value));
    } catch (SetException e) {
      tally.skip(step.line(), "its expression has no value: " + e.problem());
    }
  }

  private SetValue valueOf(SqlToken variable) {
    return requireNonNull(variables.get(LoadStep.keyOf(variable.name()))).inExpression();
  }

  /** Sends that step, and returns the index of the one to go on with. */
  private int send(List<LoadStep> steps, int index) {
    LoadStep.Send step = (LoadStep.Send) steps.get(index);
    if (firstStep == NO_TRANSACTION) {
      begin(index);
    }
    TransactionState before = state;
    Reply reply =
        execute(
            step,
            step.filledIn(variables, script.dialect),
            step.statement().storesRow() ? ROWS_FOR_GSET : 0);
    Result result = reply.result();
    boolean failed = result instanceof Result.Failure;
    // The state does not show a commit that is followed at once by a new transaction.
    if (before != TransactionState.IDLE
        && step.control().commitsFirst()
        && (state == TransactionState.IDLE || (!failed && step.control().begins()))) {
      countCommit();
      begin(index);
      before = TransactionState.IDLE;
    }
    boolean alone =
        before == TransactionState.IDLE
            && state == TransactionState.IDLE
            && (reply.autocommit() || step.control().commitsFirst());
    if (result instanceof Result.Failure failure) {
      return recover(steps, index, failure, alone);
    }
    store(step.statement(), result);
    if (state == TransactionState.IDLE) {
      ended(step, index, before, alone);
    }
    return index + 1;
  }

  private void begin(int index) {
    firstStep = index;
    variablesBefore = script.retries ? new HashMap<>(variables) : Map.of();
    matchedNoRow = false;
    startedAt = clock.now();
  }

  private void store(Statement statement, Result result) {
    matchedNoRow |= result instanceof Result.Count count && count.count() == 0;
    if (statement.storesRow() && result instanceof Result.Rows rows && rows.rows().size() == 1) {
      VariableValue.ofRow(
          rows,
          statement.variablePrefix(),
          (name, value) -> variables.put(LoadStep.keyOf(name), value));
    }
  }

  /** After a statement that succeeded, and left no transaction open. */
  private void ended(LoadStep.Send step, int index, TransactionState before, boolean alone) {
    if (before == TransactionState.FAILED
        || (before == TransactionState.OPEN && step.rollsBack())) {
      // COMMIT in a failed transaction raises no error, but it rolls back.
      tally.rolledBack++;
    } else if (before == TransactionState.OPEN || (alone && step.isWork())) {
      countCommit();
    } else if (step.control() == TransactionControl.SETS_NEXT_TRANSACTION
        || (step.control() == TransactionControl.SETTING && firstStep < index)) {
      // A retry has to repeat it.
      return;
    }
    firstStep = NO_TRANSACTION;
  }

  private void countCommit() {
    tally.committed++;
    tally.matchedNoRow += matchedNoRow ? 1 : 0;
    tally.lastCommit = clock.now();
    clock.recordCommit(startedAt, tally.lastCommit);
  }

  /** Does what an application does after an error, and returns the step to go on with. */
  private int recover(List<LoadStep> steps, int index, Result.Failure failure, boolean alone) {
    LoadStep.Send step = (LoadStep.Send) steps.get(index);
    if (clock.isCancelled()) {
      // The error may be our own doing. The round ends here, as unfinished.
      return index;
    }
    if (step.guarded() && state != TransactionState.IDLE) {
      return index + 1;
    }
    tally.fail(step.line(), failure);
    if (state != TransactionState.IDLE) {
      rollBack(step);
    }
    if (script.retries && failure.kind().isConflict()) {
      tally.retries++;
      variables.clear();
      variables.putAll(variablesBefore);
      matchedNoRow = false;
      return firstStep;
    }
    firstStep = NO_TRANSACTION;
    return alone || step.control() == TransactionControl.END
        ? index + 1
        : afterTransaction(steps, index + 1);
  }

  /** The first step from there on that is no part of the transaction that was given up. */
  private static int afterTransaction(List<LoadStep> steps, int from) {
    for (int index = from; index < steps.size(); index++) {
      if (steps.get(index) instanceof LoadStep.Send step) {
        if (step.control().commitsFirst()) {
          return index;
        }
        if (step.control() == TransactionControl.END) {
          return index + 1;
        }
      }
    }
    return steps.size();
  }

  private void rollBack(LoadStep after) {
    execute(after, "ROLLBACK", 0);
  }

  private Reply execute(LoadStep step, String sql, int rowsKept) {
    Reply reply = session.execute(sql, rowsKept);
    state = reply.transaction();
    if (reply.last() instanceof Result.Unsupported unsupported) {
      throw new LimitException(
          "line " + step.line() + " is not supported: " + unsupported.construct());
    }
    if (reply.last() instanceof Result.Failure failure
        && failure.kind() == ErrorKind.CONNECTION_LOST) {
      throw new LimitException(
          "the server closed a client's connection at line %d, so its commits cannot be counted: %s"
              .formatted(step.line(), failure.message()));
    }
    return reply;
  }
}

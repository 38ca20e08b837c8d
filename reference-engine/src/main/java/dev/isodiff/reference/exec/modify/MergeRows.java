package dev.isodiff.reference.exec.modify;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.access.RowLocker;
import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.exec.RowIterator;
import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.DataStatement.MergeMatch;
import dev.isodiff.reference.sql.tree.DdlStatement.TriggerEvent;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * MERGE, as {@code ExecMerge}. It yields one row for each change.
 *
 * <p>A matched row that another transaction has changed is judged again from the first WHEN, and
 * may turn out unmatched. An unmatched row is never looked up again, so two MERGEs can both insert
 * one key.
 */
public record MergeRows(
    PlanNode input,
    RowSource.TableSource target,
    BitSet sourceSlots,
    List<Expr> on,
    List<Action> actions,
    BoundQuery.TargetList returning)
    implements PlanNode {
  /** One WHEN. The event is null for DO NOTHING. */
  public record Action(
      MergeMatch match,
      List<Expr> conditions,
      @Nullable TriggerEvent event,
      List<Expr> row,
      @Nullable UpdateProjection update) {}

  @Override
  public RowIterator open(ExecutorState execution) {
    Set<Integer> assigned = new HashSet<>();
    actions.stream()
        .map(Action::update)
        .filter(Objects::nonNull)
        .forEach(update -> assigned.addAll(update.assigned()));
    TargetTables tables = new TargetTables(execution, execution.table(target.table()), assigned);
    events(TriggerEvent.INSERT, TriggerEvent.UPDATE, TriggerEvent.DELETE)
        .forEach(tables.root()::beforeStatement);
    RowIterator rows = input.open(execution);
    Deque<@Nullable Object[]> results = new ArrayDeque<>();
    return () -> {
      while (results.isEmpty()) {
        if (!rows.next()) {
          events(TriggerEvent.DELETE, TriggerEvent.UPDATE, TriggerEvent.INSERT)
              .forEach(tables.root()::afterStatement);
          return false;
        }
        RowVersion found = execution.versions[target.slot()];
        if (found == null || !changeTarget(execution, tables.holderOf(found), results)) {
          insert(execution, tables, results);
        }
      }
      execution.rows[returning.slot()] = results.remove();
      return true;
    };
  }

  private Stream<TriggerEvent> events(TriggerEvent... order) {
    return Stream.of(order)
        .filter(event -> actions.stream().anyMatch(action -> action.event == event));
  }

  /** Models {@code ExecMergeMatched}. False if the source's row has lost its match. */
  private boolean changeTarget(
      ExecutorState execution, TableWriter writer, Deque<@Nullable Object[]> results) {
    boolean hasSource =
        sourceSlots.isEmpty()
            || sourceSlots.stream().anyMatch(slot -> execution.rows[slot] != null);
    boolean matched = hasSource;
    ExecutorState row = execution.copyFrame();
    while (true) {
      RowVersion old = requireNonNull(row.versions[target.slot()]);
      Action action = chosen(matched ? MergeMatch.MATCHED : MergeMatch.NOT_MATCHED_BY_SOURCE, row);
      TableWriter.Attempt attempt =
          action == null
              ? null
              : action.update == null
                  ? writer.delete(old)
                  : writer.update(old, action.update.compute(row));
      if (attempt == null || attempt.result() == TupleModifyResult.OK) {
        if (attempt != null) {
          results.add(returned(row, writer, attempt.version()));
        }
        return matched == hasSource;
      }
      RowLocker.LockResult latest =
          writer.follow(target.slot(), old, attempt.result(), writer.updateLockMode());
      if (latest.result() == TupleModifyResult.SELF_MODIFIED) {
        ConcurrentUpdateErrors.failIfChangedByLaterCommand(
            latest.version(), execution.snapshot().commandId(), "updated or deleted");
        throw SqlState.CARDINALITY_VIOLATION.error("MERGE command cannot affect row a second time");
      }
      if (latest.result() != TupleModifyResult.OK) {
        return !hasSource;
      }
      row.load(target.slot(), writer.table(), latest.version());
      matched = matched && Expr.allTrue(on, row);
      if (execution.observer() != null) {
        execution.observer().rechecked(row, this, matched || !hasSource);
      }
      if (!matched) {
        new SlotSet(sourceSlots).clear(row);
      }
    }
  }

  private void insert(
      ExecutorState execution, TargetTables tables, Deque<@Nullable Object[]> results) {
    Action action = chosen(MergeMatch.NOT_MATCHED_BY_TARGET, execution);
    if (action == null) {
      return;
    }
    @Nullable Object[] proposed = Expr.evaluateAll(action.row, execution);
    TableWriter writer = tables.route(proposed);
    @Nullable Object[] row = writer.prepareInsert(proposed);
    if (row != null) {
      results.add(returned(execution.copyFrame(), writer, writer.insert(row)));
    }
  }

  /** Null if no WHEN applies, or the first that does says DO NOTHING. */
  private @Nullable Action chosen(MergeMatch match, ExecutorState row) {
    for (Action action : actions) {
      if (action.match == match && Expr.allTrue(action.conditions, row)) {
        return action.event == null ? null : action;
      }
    }
    return null;
  }

  private @Nullable Object[] returned(ExecutorState row, TableWriter writer, RowVersion version) {
    row.load(target.slot(), writer.table(), version);
    return Expr.evaluateAll(returning.values(), row);
  }
}

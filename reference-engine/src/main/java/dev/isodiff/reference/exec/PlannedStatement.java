package dev.isodiff.reference.exec;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.transaction.ResourceBudget;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement's plan, ready to run (PostgreSQL's {@code PlannedStmt}).
 *
 * @param yieldsRows false for a change without RETURNING, whose rows are only counted
 * @param writingCommand its name in the error of a read-only transaction; null if it only reads
 */
public record PlannedStatement(
    PlanNode root,
    int outputSlot,
    List<String> names,
    List<Type> types,
    boolean yieldsRows,
    @Nullable String writingCommand,
    int slots,
    int states) {

  public StatementResult run(ExecutorState execution, long mostRows) {
    RowIterator iterator = root.open(execution);
    if (!yieldsRows) {
      long count = 0;
      while (iterator.next()) {
        count++;
      }
      return new StatementResult.Count(count);
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    while (rows.size() < mostRows && iterator.next()) {
      rows.add(currentRow(execution));
    }
    return new StatementResult.Rows(names, types, rows);
  }

  /** The row that the plan has just yielded. */
  public @Nullable Object[] currentRow(ExecutorState execution) {
    @Nullable Object[] row = requireNonNull(execution.rows[outputSlot]);
    execution.budget().hold(ResourceBudget.sizeOf(row));
    return row.length == names.size() ? row : Arrays.copyOf(row, names.size());
  }
}

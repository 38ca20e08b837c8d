package dev.isodiff.reference.history;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.ExecutorState;
import dev.isodiff.reference.exec.SubPlan;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.index.KeyRange;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.Volatility;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which versions a read asks for. It can be evaluated long after the read.
 *
 * @param exact false if it matches more versions than the read did
 */
public record RowPredicate(Predicate<RowVersion> test, boolean exact) {
  /**
   * A scan's conditions, with the outer rows that are current now. Conditions that could give
   * another answer later are left out.
   */
  public static RowPredicate ofScan(
      ExecutorState execution, int slot, Table table, List<Expr> conditions) {
    List<Expr> kept = conditions.stream().filter(each -> isRepeatable(each, execution)).toList();
    ExecutorState frame = execution.copyFrame();
    // A subquery that is run once has its answer only after the scan has met its first row.
    List<Expr> later = conditions.stream().filter(each -> !kept.contains(each)).toList();
    return new RowPredicate(
        version -> {
          frame.load(slot, table, version);
          return Expr.allTrue(kept, frame)
              && later.stream().allMatch(each -> !isRepeatable(each, frame) || each.isTrue(frame));
        },
        later.isEmpty());
  }

  public static RowPredicate ofKey(
      Table table,
      CatalogObject.StoredIndex index,
      @Nullable Object[] key,
      EvaluationContext context) {
    KeyRange range = index.tree().equalTo(key);
    return new RowPredicate(
        version -> {
          Frame row = Frame.of(table.definition().rowOf(version), context);
          IndexEntry entry = index.definition().entryFor(row, version.tid());
          return entry != null && range.locate(entry.key()) == 0;
        },
        true);
  }

  /**
   * A version on which the predicate fails with an error counts as a match, since it would have
   * changed the read's result too.
   */
  public boolean matches(@Nullable RowVersion version) {
    try {
      return version != null && test.test(version);
    } catch (SqlError | Unsupported failure) {
      return true;
    }
  }

  private static boolean isRepeatable(Expr expression, ExecutorState execution) {
    if (expression instanceof SubPlan subquery) {
      return subquery.state() >= 0
          && execution.state(subquery.state()) != null
          && isRepeatable(subquery.link().test(), execution);
    }
    return expression.ownVolatility() == Volatility.IMMUTABLE
        && expression.operands().stream().allMatch(each -> isRepeatable(each, execution));
  }
}

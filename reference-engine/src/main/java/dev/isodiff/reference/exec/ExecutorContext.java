package dev.isodiff.reference.exec;

import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.types.EvaluationContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a running statement needs of its session. */
public interface ExecutorContext extends EvaluationContext {
  Transaction transaction();

  CatalogView catalog();

  AfterTriggerQueue afterTriggers();

  @Nullable StatementObserver observer();

  /**
   * Runs a trigger's function. For a BEFORE ROW trigger it gives the row to go on with, or null to
   * skip the row.
   */
  @Nullable Object @Nullable [] fire(TriggerCall call);

  /**
   * Runs a query on behalf of a foreign key. It stops at its first row, and the trigger events that
   * it causes join those of the statement that is ending.
   *
   * @param seeNewest whether to read what has committed by now, whatever the isolation level
   */
  StatementResult runForConstraint(
      DataStatement statement, List<Constant> parameters, boolean seeNewest);

  /** Whether this session needs that partition's constraint for the first time. */
  boolean loadsPartitionConstraint(int partition);
}

package dev.isodiff.reference.exec;

import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.sql.tree.SqlStatement;
import dev.isodiff.reference.transaction.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Is told what statements read and write. It changes nothing, and never waits. */
public interface StatementObserver {
  /** On whose behalf a plan runs. */
  enum Purpose {
    STATEMENT,
    FUNCTION,
    CONSTRAINT
  }

  void requested(int pid);

  void beginning(Transaction transaction, SqlStatement statement);

  /** The plan holds its table locks, has its snapshot, and is about to run. */
  void executing(ExecutorState execution, List<Table> tables, Purpose purpose);

  /** A scan starts, in which that node puts rows into that slot. */
  void scanning(ExecutorState execution, int slot, PlanNode access, List<Expr> conditions);

  /** The table is the target of an INSERT that does not look at its rows. */
  void appending(ExecutorState execution, Table table);

  /** An insert has no version before, and a delete none after. */
  void wrote(
      ExecutorState execution,
      Table table,
      @Nullable RowVersion before,
      @Nullable RowVersion after);

  /** An attempt to lock or change the version that a scan returned has ended with that result. */
  void modifyAttempted(
      ExecutorState execution,
      int slot,
      Table table,
      RowVersion seen,
      TupleModifyResult result,
      RowVersion newest);

  /** EvalPlanQual has run the plan again on the latest versions of the rows just locked. */
  void rechecked(ExecutorState execution, PlanNode plan, boolean holds);

  /** ON CONFLICT has found its key taken. */
  void conflicted(ExecutorState execution, Table table, RowVersion existing, boolean updates);

  /** An exclusion constraint is searched, with no snapshot. */
  default void checkingExclusion(Transaction transaction) {}

  /** A trigger is about to run. */
  default void firing(Transaction transaction, TriggerCall call) {}

  /** A BEFORE ROW trigger has returned null. */
  default void rowSuppressed(Transaction transaction, TriggerCall call) {}

  /** A function or a procedure of the database is about to run. */
  default void entering(Transaction transaction, String routine) {}

  /** PL/pgSQL runs a statement that neither reads nor changes rows, such as DDL. */
  default void nestedCommand(Transaction transaction, SqlStatement statement) {}

  /** An exception block has rolled its subtransaction back, and handles the error. */
  default void caught(Transaction transaction, SqlError error) {}

  /** A function that works on the session or the server, such as {@code nextval}, is called. */
  void calling(Transaction transaction, String function);
}

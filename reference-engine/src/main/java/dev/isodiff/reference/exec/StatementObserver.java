package dev.isodiff.reference.exec;

import dev.isodiff.reference.access.TupleModifyResult;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.sql.tree.Statement;
import dev.isodiff.reference.transaction.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears what statements read and write. It changes nothing, and never waits. */
public interface StatementObserver {
  /** On whose behalf a program runs. */
  enum Purpose {
    STATEMENT,
    FUNCTION,
    CONSTRAINT
  }

  void requested(int pid);

  void beginning(Transaction transaction, Statement statement);

  /** The program holds its table locks and has its snapshot. */
  void executing(ExecutorState execution, List<Table> tables, Purpose purpose);

  /** A pass starts over the rows that the operator puts into the slot. */
  void scanning(ExecutorState execution, int slot, PlanNode access, List<Expr> conditions);

  /** The table is the target of an INSERT that does not look at its rows. */
  void appending(ExecutorState execution, Table table);

  /** An insert has no version before, and a delete none after. */
  void wrote(
      ExecutorState execution,
      Table table,
      @Nullable RowVersion before,
      @Nullable RowVersion after);

  /** An attempt to lock or change the version that a scan gave has ended so. */
  void modifyAttempted(
      ExecutorState execution,
      int slot,
      Table table,
      RowVersion seen,
      TupleModifyResult result,
      RowVersion newest);

  /** The plan has run again on the newest versions of the rows just claimed. */
  void rechecked(ExecutorState execution, PlanNode plan, boolean holds);

  /** ON CONFLICT has found its key taken. */
  void conflicted(ExecutorState execution, Table table, RowVersion existing, boolean updates);

  /** A function that works on the session or the server, such as {@code nextval}, is called. */
  void calling(Transaction transaction, String function);
}

package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.exec.ExecutorContext;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.sql.tree.DataStatement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the system functions need of the session that calls them. */
public interface Backend extends ExecutorContext {
  int pid();

  /** The snapshot of the query that is running. */
  Snapshot activeSnapshot();

  void notify(NoticeMessage message);

  /** Null for a custom parameter that was never set. */
  @Nullable String show(String parameter);

  /** A null value stands for DEFAULT. */
  void set(String parameter, @Nullable String value, boolean local);

  /** The sessions that the one with that pid waits for, on a lock or else for a safe snapshot. */
  List<Integer> blockersOf(int pid, boolean safeSnapshot);

  /** Those of all sessions. */
  List<Locker> lockers();

  SequenceCache sequences();

  /** Runs a statement as part of the one that is running. */
  StatementResult run(DataStatement statement);

  /** The version of that table's row that the cursor is on. */
  RowVersion currentRowOf(String cursor, Table table);

  /** Commits, and starts the next transaction of a command that has several. */
  void commitAndContinue();

  /** How many triggers are running within each other. */
  int triggerDepth();

  /** Whether a statement of this session that has not ended reads or writes that table. */
  boolean isInUse(int table);

  /** Runs a function's body, and gives the rows that it returns. */
  List<@Nullable Object[]> call(CatalogObject.SqlFunction function, @Nullable Object[] arguments);
}

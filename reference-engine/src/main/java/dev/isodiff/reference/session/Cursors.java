package dev.isodiff.reference.session;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.exec.Portal;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cursors of one transaction ({@code portalcmds.c}). Each keeps the snapshot of its DECLARE,
 * and reads and locks a row only when it is fetched.
 */
final class Cursors {
  private static final class Cursor {
    final Portal portal;
    final boolean locksRows;

    /** That of the subtransaction that declared it. */
    int depth;

    boolean onRow;
    boolean failed;

    Cursor(Portal portal, boolean locksRows, int depth) {
      this.portal = portal;
      this.locksRows = locksRows;
      this.depth = depth;
    }
  }

  private final Map<String, Cursor> open = new LinkedHashMap<>(0);

  void declare(UtilityStatement.DeclareCursor statement, boolean inBlock, SessionBackend backend) {
    Query query = statement.query();
    if (QueryRunner.changesRowsInWith(query)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "DECLARE CURSOR must not contain data-modifying statements in WITH");
    }
    Binder.bind(query, Parameters.NONE, backend);
    TransactionCommands.require(inBlock, "DECLARE CURSOR");
    if (open.containsKey(statement.name())) {
      throw SqlState.DUPLICATE_CURSOR.error(describe(statement.name()) + " already exists");
    }
    backend.transaction().noteSharedState();
    Portal portal = backend.queries().open(query, Parameters.NONE, false, true);
    open.put(
        statement.name(),
        new Cursor(portal, !query.locking().isEmpty(), backend.transaction().depth()));
  }

  StatementResult fetch(UtilityStatement.Fetch statement) {
    Cursor cursor = named(statement.cursor());
    if (cursor.failed) {
      throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
          "portal \"" + statement.cursor() + "\" cannot be run");
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    // It stays failed if the query throws.
    cursor.failed = true;
    do {
      @Nullable Object[] row = cursor.portal.next();
      cursor.onRow = row != null;
      if (row != null) {
        rows.add(row);
      }
    } while (cursor.onRow && rows.size() < statement.count());
    cursor.failed = false;
    return statement.move()
        ? StatementResult.DONE
        : new StatementResult.Rows(cursor.portal.names(), cursor.portal.types(), rows);
  }

  /** Models {@code execCurrentOf}. */
  RowVersion currentRow(String name, Table table) {
    Cursor cursor = named(name);
    if (cursor.locksRows && !cursor.failed && !cursor.onRow) {
      throw SqlState.INVALID_CURSOR_STATE.error(describe(name) + " is not positioned on a row");
    }
    List<RowVersion> locked = cursor.portal.lockedIn(table.oid());
    if (!cursor.locksRows || cursor.failed || locked.size() != 1) {
      throw new Unsupported("WHERE CURRENT OF a cursor that does not lock one row of that table");
    }
    return locked.get(0);
  }

  /** A null name stands for ALL. */
  void close(@Nullable String name) {
    if (name == null) {
      closeFrom(0);
    } else {
      named(name).portal.close();
      open.remove(name);
    }
  }

  /** Closes those that were declared at that depth of subtransactions, or deeper. */
  void closeFrom(int depth) {
    if (!open.isEmpty()) {
      open.values().stream()
          .filter(cursor -> cursor.depth >= depth)
          .forEach(cursor -> cursor.portal.close());
      open.values().removeIf(cursor -> cursor.depth >= depth);
    }
  }

  void reassignToParent(int depth) {
    open.values().forEach(cursor -> cursor.depth = Math.min(cursor.depth, depth - 1));
  }

  private Cursor named(String name) {
    Cursor cursor = open.get(name);
    if (cursor == null) {
      throw SqlState.INVALID_CURSOR_NAME.error(describe(name) + " does not exist");
    }
    return cursor;
  }

  private static String describe(String name) {
    return "cursor \"" + name + "\"";
  }
}

package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.exec.StatementResult;
import dev.isodiff.reference.exec.modify.Triggers;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.SequenceOption;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** TRUNCATE. */
record TruncateCommand(Backend backend) {
  void run(DdlStatement.Truncate statement) {
    CatalogView catalog = backend.catalog();
    Map<Integer, Table> tables = new LinkedHashMap<>();
    for (String name : statement.tables()) {
      Table table = catalog.openTable(name, LockMode.ACCESS_EXCLUSIVE);
      tables.put(table.oid(), table);
      catalog
          .lockPartitions(table, LockMode.ACCESS_EXCLUSIVE)
          .forEach(partition -> tables.put(partition.oid(), partition));
    }
    Deque<Integer> unvisited = new ArrayDeque<>(tables.keySet());
    while (!unvisited.isEmpty()) {
      Table table = catalog.table(unvisited.remove());
      DdlDispatcher.requireNoPendingTriggers(backend, table, "TRUNCATE");
      for (CatalogObject.ForeignKey key : table.foreignKeys()) {
        if (!tables.containsKey(key.child())) {
          cascadeTo(key.child(), statement)
              .ifPresent(
                  child -> {
                    tables.put(child.oid(), child);
                    unvisited.add(child.oid());
                  });
        }
      }
    }
    for (CatalogObject.Sequence sequence : catalog.all(CatalogObject.Sequence.class)) {
      if (statement.restartIdentity() && tables.containsKey(sequence.ownerTable())) {
        catalog.open(sequence.name(), LockMode.ACCESS_EXCLUSIVE);
        new SequenceCommands(backend)
            .reconfigure(sequence, List.of(new SequenceOption.Restart(null)));
      }
    }
    backend.afterTriggers().runWithTriggers(() -> empty(List.copyOf(tables.values())));
  }

  private StatementResult empty(List<Table> tables) {
    List<Triggers> triggers =
        tables.stream()
            .map(
                table -> new Triggers(backend, table, DdlStatement.TriggerEvent.TRUNCATE, Set.of()))
            .toList();
    triggers.forEach(Triggers::beforeStatement);
    for (Table table : tables) {
      TableRewrite.checkTableConflictIn(backend.transaction(), table);
      TableRewrite.replace(backend, table, table.definition(), List.of());
    }
    triggers.forEach(Triggers::afterStatement);
    return StatementResult.DONE;
  }

  private Optional<Table> cascadeTo(int child, DdlStatement.Truncate statement) {
    if (!statement.cascade()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "cannot truncate a table referenced in a foreign key constraint");
    }
    Optional<Table> table =
        Optional.ofNullable(backend.catalog().lockTable(child, LockMode.ACCESS_EXCLUSIVE));
    table.ifPresent(
        found ->
            backend.notify(
                NoticeMessage.notice("truncate cascades to table \"" + found.name() + "\"")));
    return table;
  }
}

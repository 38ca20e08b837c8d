package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.sql.tree.SequenceOption;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** TRUNCATE. */
record Truncation(Backend backend) {
  void run(Definition.Truncate statement) {
    Schema schema = backend.schema();
    Map<Integer, Table> tables = new LinkedHashMap<>();
    for (String name : statement.tables()) {
      Table table = schema.openTable(name, LockMode.ACCESS_EXCLUSIVE);
      tables.put(table.oid(), table);
    }
    Deque<Integer> unvisited = new ArrayDeque<>(tables.keySet());
    while (!unvisited.isEmpty()) {
      Table table = schema.table(unvisited.remove());
      SchemaChanges.requireNoPendingChecks(backend, table, "TRUNCATE");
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
    for (CatalogObject.Sequence sequence : schema.all(CatalogObject.Sequence.class)) {
      if (statement.restartIdentity() && tables.containsKey(sequence.ownerTable())) {
        schema.open(sequence.name(), LockMode.ACCESS_EXCLUSIVE);
        new Sequences(backend).reconfigure(sequence, List.of(new SequenceOption.Restart(null)));
      }
    }
    for (Table table : tables.values()) {
      Storage.announceRemoval(backend.transaction(), table);
      Storage.replace(backend, table, table.definition(), List.of());
    }
  }

  private Optional<Table> cascadeTo(int child, Definition.Truncate statement) {
    if (!statement.cascade()) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "cannot truncate a table referenced in a foreign key constraint");
    }
    Optional<Table> table =
        Optional.ofNullable(backend.schema().lockTable(child, LockMode.ACCESS_EXCLUSIVE));
    table.ifPresent(
        found ->
            backend.notify(Message.notice("truncate cascades to table \"" + found.name() + "\"")));
    return table;
  }
}

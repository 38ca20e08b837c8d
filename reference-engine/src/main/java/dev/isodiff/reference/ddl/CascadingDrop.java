package dev.isodiff.reference.ddl;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.transaction.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Drops some objects together with their own parts and, with CASCADE, the objects that depend on
 * them. Models {@code performMultipleDeletions} in {@code dependency.c}.
 */
final class CascadingDrop {
  private final Backend backend;
  private final CatalogView catalog;
  private final Map<Integer, CatalogObject> toDrop = new LinkedHashMap<>();
  private final List<CatalogObject> dependents = new ArrayList<>();

  CascadingDrop(Backend backend) {
    this.backend = backend;
    this.catalog = backend.catalog();
  }

  /** Adds the object and its own parts. False if it was added before, or is gone. */
  boolean add(CatalogObject object) {
    if (toDrop.containsKey(object.oid()) || !lockForDrop(object)) {
      return false;
    }
    toDrop.put(object.oid(), object);
    if (object instanceof CatalogObject.StoredTable stored) {
      Table table = catalog.assemble(stored);
      DdlDispatcher.requireNoPendingTriggers(backend, table, "DROP TABLE");
      if (catalog.all(CatalogObject.SqlFunction.class).stream()
          .anyMatch(
              each ->
                  each.returnsRowType()
                      && requireNonNull(each.declaration().returnType())
                          .name()
                          .equals(table.name()))) {
        throw new Unsupported("dropping a table whose row type a function returns");
      }
      table.indexes().forEach(this::add);
      table.triggers().stream()
          .filter(trigger -> trigger.table() == table.oid())
          .forEach(this::add);
      catalog
          .lockPartitions(table, LockMode.ACCESS_EXCLUSIVE)
          .forEach(partition -> add(partition.stored()));
      if (table.partitioning() != null) {
        add(table.partitioning().key());
      }
      if (table.partition() != null) {
        add(table.partition());
      }

      table.foreignKeys().stream().filter(key -> key.child() == table.oid()).forEach(this::add);
      catalog.all(CatalogObject.Sequence.class).stream()
          .filter(sequence -> sequence.ownerTable() == table.oid())
          .forEach(this::add);
    }
    return true;
  }

  /** Takes an object that may go only with CASCADE. */
  void addDependent(CatalogObject object) {
    if (add(object)) {
      dependents.add(object);
    }
  }

  /** Waits for whoever else is dropping it. False if it is gone then. */
  private boolean lockForDrop(CatalogObject object) {
    if (object instanceof CatalogObject.ForeignKey
        || object instanceof CatalogObject.Trigger
        || object instanceof CatalogObject.View) {
      backend
          .transaction()
          .lock(new LockTag.DatabaseObject(object.oid()), LockMode.ACCESS_EXCLUSIVE, true);
    }
    return catalog.find(object.oid()) != null;
  }

  /**
   * PostgreSQL reaches a dependent view through its rule. It locks the rule, and releases that lock
   * again before it waits for the view.
   */
  private void lockAsDependent(CatalogObject.View view) {
    boolean remains = lockForDrop(view);
    backend.transaction().unlock(new LockTag.DatabaseObject(view.oid()), LockMode.ACCESS_EXCLUSIVE);
    if (remains) {
      backend.transaction().lock(new LockTag.Relation(view.oid()), LockMode.ACCESS_EXCLUSIVE, true);
    }
  }

  /**
   * Drops everything that was added.
   *
   * @param subject what an error calls the dropped object; null if the statement names several
   */
  void run(@Nullable String subject, boolean cascade) {
    for (CatalogObject.ForeignKey key : catalog.all(CatalogObject.ForeignKey.class)) {
      if (toDrop.containsKey(key.index())) {
        addDependent(key);
      }
    }
    for (CatalogObject.Trigger trigger : catalog.all(CatalogObject.Trigger.class)) {
      if (toDrop.containsKey(trigger.function())) {
        addDependent(trigger);
      }
    }
    for (CatalogObject.View view : catalog.all(CatalogObject.View.class)) {
      if (!toDrop.containsKey(view.oid()) && !Collections.disjoint(view.uses(), toDrop.keySet())) {
        lockAsDependent(view);
        addDependent(view);
      }
    }
    if (!dependents.isEmpty() && !cascade) {
      throw SqlState.DEPENDENT_OBJECTS_STILL_EXIST.error(
          subject == null
              ? "cannot drop desired object(s) because other objects depend on them"
              : "cannot drop " + subject + " because other objects depend on it");
    }
    announceCascade();
    inDroppingOrder().forEach(this::drop);
  }

  /**
   * A table goes after its parts. A foreign key waits for its other table, and those of one dropped
   * table or column do so newest first.
   */
  private List<CatalogObject> inDroppingOrder() {
    List<CatalogObject> parts = new ArrayList<>();
    List<CatalogObject.ForeignKey> keys = new ArrayList<>();
    List<CatalogObject> tables = new ArrayList<>();
    for (CatalogObject object : toDrop.values()) {
      if (object instanceof CatalogObject.ForeignKey key) {
        keys.add(key);
      } else {
        (object instanceof CatalogObject.StoredTable ? tables : parts).add(object);
      }
    }
    keys.sort(Comparator.comparing(this::placeOfOwner).thenComparing(key -> -key.oid()));
    parts.addAll(keys);
    parts.addAll(tables);
    return parts;
  }

  /** How many of the objects were taken before either of its tables; all, if neither goes. */
  private long placeOfOwner(CatalogObject.ForeignKey key) {
    return toDrop.keySet().stream()
        .takeWhile(oid -> oid != key.child() && oid != key.parent())
        .count();
  }

  private void announceCascade() {
    List<String> lines =
        dependents.stream().map(each -> "drop cascades to " + describe(each)).toList();
    if (lines.size() == 1) {
      backend.notify(NoticeMessage.notice(lines.get(0)));
    } else if (lines.size() > 1) {
      backend.notify(
          new NoticeMessage(
              NoticeMessage.Severity.NOTICE,
              "drop cascades to " + lines.size() + " other objects",
              String.join("\n", lines)));
    }
  }

  private String describe(CatalogObject object) {
    if (object instanceof CatalogObject.Trigger trigger) {
      return "trigger " + trigger.name() + " on table " + catalog.table(trigger.table()).name();
    }

    return object instanceof CatalogObject.ForeignKey key
        ? "constraint " + key.name() + " on table " + catalog.table(key.child()).name()
        : "view " + object.name();
  }

  private void drop(CatalogObject object) {
    Transaction transaction = backend.transaction();
    if (object instanceof CatalogObject.ForeignKey key) {
      // Its triggers sit on both tables.
      catalog.lockTable(key.child(), LockMode.ACCESS_EXCLUSIVE);
      catalog.lockTable(key.parent(), LockMode.ACCESS_EXCLUSIVE);
    } else if (object instanceof CatalogObject.Trigger trigger) {
      Table owner = catalog.lockTable(trigger.table(), LockMode.ACCESS_EXCLUSIVE);
      if (owner != null && trigger.declaration().forEachRow()) {
        catalog.lockPartitions(owner, LockMode.ACCESS_EXCLUSIVE);
      }
    } else if (object instanceof CatalogObject.StoredIndex index) {
      transaction.lock(new LockTag.Relation(index.oid()), LockMode.ACCESS_EXCLUSIVE, true);
      transaction.system().serializable().conflicts().transferLocks(index.oid(), index.table());
    } else if (object instanceof CatalogObject.StoredTable table) {
      TableRewrite.checkTableConflictIn(transaction, catalog.assemble(table));
    } else if (object instanceof CatalogObject.Relation) {
      transaction.lock(new LockTag.Relation(object.oid()), LockMode.ACCESS_EXCLUSIVE, true);
    }
    catalog.drop(object);
  }
}

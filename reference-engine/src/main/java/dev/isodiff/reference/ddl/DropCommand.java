package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.system.SystemFunctions;
import dev.isodiff.reference.types.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** DROP TABLE, INDEX, SEQUENCE and VIEW. */
record DropCommand(Backend backend) {
  void run(DdlStatement.Drop statement) {
    if (statement.concurrently() && (statement.names().size() > 1 || statement.cascade())) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "DROP INDEX CONCURRENTLY does not support "
              + (statement.names().size() > 1 ? "dropping multiple objects" : "CASCADE"));
    }
    LockMode mode =
        statement.concurrently() ? LockMode.SHARE_UPDATE_EXCLUSIVE : LockMode.ACCESS_EXCLUSIVE;
    String kind = statement.kind().name().toLowerCase(Locale.ROOT);
    List<CatalogObject.Relation> found = new ArrayList<>();
    for (String name : statement.names()) {
      CatalogObject.Relation relation = lock(name, statement.kind(), kind, mode);
      if (relation != null) {
        found.add(relation);
      } else if (statement.ifExists()) {
        backend.notify(NoticeMessage.notice(kind + " \"" + name + "\" does not exist, skipping"));
      } else {
        SqlState state =
            statement.kind() == DdlStatement.RelationKind.INDEX
                ? SqlState.UNDEFINED_OBJECT
                : SqlState.UNDEFINED_TABLE;
        throw state.error(kind + " \"" + name + "\" does not exist");
      }
    }
    CascadingDrop removal = new CascadingDrop(backend);
    for (CatalogObject.Relation relation : found) {
      requireFreeStanding(relation);
      if (statement.concurrently() && relation instanceof CatalogObject.StoredIndex index) {
        if (backend.catalog().all(CatalogObject.ForeignKey.class).stream()
            .anyMatch(key -> key.index() == index.oid())) {
          throw SqlState.DEPENDENT_OBJECTS_STILL_EXIST.error(
              "cannot drop index " + index.name() + " because other objects depend on it");
        }
        new ConcurrentIndexCommands(backend, index.table()).drop(index);
        return;
      }

      removal.add(relation);
    }
    removal.run(found.size() == 1 ? kind + " " + found.get(0).name() : null, statement.cascade());
  }

  private CatalogObject.@Nullable Relation lock(
      String name, DdlStatement.RelationKind kind, String words, LockMode mode) {
    CatalogView catalog = backend.catalog();
    CatalogObject.Relation seen = catalog.find(name);
    if (seen != null && kindOf(seen) != kind) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          "\"" + name + "\" is not " + (words.equals("index") ? "an " : "a ") + words);
    }
    CatalogObject.Partition partition =
        seen instanceof CatalogObject.StoredTable table
            ? catalog.assemble(table).partition()
            : null;
    Table parent = partition == null ? null : catalog.lockTable(partition.parent(), mode);
    if (parent != null) {
      catalog.lock(name, mode, true);
      new PartitionCommands(backend).lockDefault(parent);
    }
    if (seen instanceof CatalogObject.StoredIndex index) {
      PartitionCommands.refuse(catalog.table(index.table()), "DROP INDEX");
      catalog.lockTable(index.table(), mode);
    }
    return catalog.lock(name, mode, true);
  }

  private void requireFreeStanding(CatalogObject.Relation relation) {
    if (relation instanceof CatalogObject.StoredIndex index && index.definition().isConstraint()) {
      throw SqlState.DEPENDENT_OBJECTS_STILL_EXIST.error(
          "cannot drop index %s because constraint %s on table %s requires it"
              .formatted(
                  index.name(), index.name(), backend.catalog().table(index.table()).name()));
    }
    if (relation instanceof CatalogObject.Sequence && isNamedByDefault(relation.name())) {
      throw new Unsupported("dropping a sequence that a column's default uses");
    }
  }

  private boolean isNamedByDefault(String sequence) {
    Predicate<Expr> names =
        part ->
            part instanceof Constant constant
                && constant.type().is(TypeKind.REGCLASS)
                && constant.value() instanceof String regclass
                && SystemFunctions.relationName(regclass).equals(sequence);
    return backend.catalog().all(CatalogObject.StoredTable.class).stream()
        .anyMatch(table -> table.definition().computes(names));
  }

  private static DdlStatement.RelationKind kindOf(CatalogObject.Relation relation) {
    if (relation instanceof CatalogObject.StoredTable) {
      return DdlStatement.RelationKind.TABLE;
    }
    if (relation instanceof CatalogObject.StoredIndex) {
      return DdlStatement.RelationKind.INDEX;
    }
    return relation instanceof CatalogObject.View
        ? DdlStatement.RelationKind.VIEW
        : DdlStatement.RelationKind.SEQUENCE;
  }
}

package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.Message;
import dev.isodiff.reference.system.SystemFunctions;
import dev.isodiff.reference.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** DROP TABLE, INDEX, SEQUENCE and VIEW. */
record Drops(Backend backend) {
  void run(Definition.Drop statement) {
    if (statement.concurrently()) {
      throw new Unsupported("DROP INDEX CONCURRENTLY");
    }
    String kind = statement.kind().name().toLowerCase(Locale.ROOT);
    List<CatalogObject.Relation> found = new ArrayList<>();
    for (String name : statement.names()) {
      CatalogObject.Relation relation = lock(name, statement.kind(), kind);
      if (relation != null) {
        found.add(relation);
      } else if (statement.ifExists()) {
        backend.notify(Message.notice(kind + " \"" + name + "\" does not exist, skipping"));
      } else {
        SqlState state =
            statement.kind() == Definition.RelationKind.INDEX
                ? SqlState.UNDEFINED_OBJECT
                : SqlState.UNDEFINED_TABLE;
        throw state.error(kind + " \"" + name + "\" does not exist");
      }
    }
    Removal removal = new Removal(backend);
    for (CatalogObject.Relation relation : found) {
      requireFreeStanding(relation);
      removal.add(relation);
    }
    removal.run(found.size() == 1 ? kind + " " + found.get(0).name() : null, statement.cascade());
  }

  private CatalogObject.@Nullable Relation lock(
      String name, Definition.RelationKind kind, String words) {
    Schema schema = backend.schema();
    CatalogObject.Relation seen = schema.find(name);
    if (seen != null && kindOf(seen) != kind) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          "\"" + name + "\" is not " + (words.equals("index") ? "an " : "a ") + words);
    }
    if (seen instanceof CatalogObject.StoredIndex index) {
      schema.lockTable(index.table(), LockMode.ACCESS_EXCLUSIVE);
    }
    return schema.lock(name, LockMode.ACCESS_EXCLUSIVE, true);
  }

  private void requireFreeStanding(CatalogObject.Relation relation) {
    if (relation instanceof CatalogObject.StoredIndex index && index.definition().isConstraint()) {
      throw SqlState.DEPENDENT_OBJECTS_STILL_EXIST.error(
          "cannot drop index %s because constraint %s on table %s requires it"
              .formatted(index.name(), index.name(), backend.schema().table(index.table()).name()));
    }
    if (relation instanceof CatalogObject.Sequence && isNamedByDefault(relation.name())) {
      throw new Unsupported("dropping a sequence that a column's default uses");
    }
  }

  private boolean isNamedByDefault(String sequence) {
    Predicate<Expr> names =
        part ->
            part instanceof Constant constant
                && constant.type().is(Kind.REGCLASS)
                && constant.value() instanceof String regclass
                && SystemFunctions.relationName(regclass).equals(sequence);
    return backend.schema().all(CatalogObject.StoredTable.class).stream()
        .anyMatch(table -> table.definition().computes(names));
  }

  private static Definition.RelationKind kindOf(CatalogObject.Relation relation) {
    if (relation instanceof CatalogObject.StoredTable) {
      return Definition.RelationKind.TABLE;
    }
    if (relation instanceof CatalogObject.StoredIndex) {
      return Definition.RelationKind.INDEX;
    }
    return relation instanceof CatalogObject.View
        ? Definition.RelationKind.VIEW
        : Definition.RelationKind.SEQUENCE;
  }
}

package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Clause;
import dev.isodiff.reference.bind.StandaloneExpressionBinder;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.Statistics;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.expr.Simplifier;
import dev.isodiff.reference.index.BTree;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.SortKey;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.List;

/** Defines indexes and fills them. */
record IndexCommands(Backend backend) {
  void create(DdlStatement.CreateIndex statement) {
    if (statement.concurrently()) {
      throw new Unsupported("CREATE INDEX CONCURRENTLY");
    }
    if (!statement.method().equals("btree") || !statement.options().isEmpty()) {
      throw new Unsupported(
          statement.options().isEmpty()
              ? "an index USING " + statement.method()
              : "storage parameters of an index");
    }
    Table table = backend.catalog().openTable(statement.table(), LockMode.SHARE);
    DdlDispatcher.requireNoPendingTriggers(backend, table, "CREATE INDEX");
    StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, table.definition());
    List<Expr> predicate =
        statement.where() == null
            ? List.of()
            : Condition.conjuncts(
                immutable(
                    binder.condition(statement.where(), Clause.INDEX_PREDICATE, "WHERE"),
                    "predicate"));
    List<OrderKey> keys = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (SortKey key : statement.keys()) {
      Expr value = immutable(binder.typed(key.expression(), Clause.INDEX_KEY), "expression");
      keys.add(new OrderKey(value, key.descending(), key.nullsFirst()));
      parts.add(nameOf(key.expression(), parts));
    }
    List<ColumnRef> included = new ArrayList<>();
    for (String column : statement.include()) {
      included.add((ColumnRef) binder.bind(new Expression.Column(null, column), Clause.INDEX_KEY));
      parts.add(column);
    }
    String name =
        statement.name() != null
            ? statement.name()
            : DefaultNames.forRelation(backend.catalog(), table.name(), parts, "idx");
    if (!statement.ifNotExists() || !DdlDispatcher.skipsExisting(backend, name)) {
      IndexDefinition.Role role =
          statement.unique() ? IndexDefinition.Role.UNIQUE_INDEX : IndexDefinition.Role.PLAIN;
      add(
          table,
          new IndexDefinition(
              name,
              role,
              keys,
              included,
              predicate,
              statement.nullsNotDistinct(),
              Constraint.Deferral.NOT_DEFERRABLE));
    }
  }

  private Expr immutable(Expr value, String part) {
    Expr simple = new Simplifier(backend).simplify(value);
    if (simple.volatility() != Volatility.IMMUTABLE) {
      throw SqlState.INVALID_OBJECT_DEFINITION.error(
          "functions in index " + part + " must be marked IMMUTABLE");
    }
    return simple;
  }

  private static String nameOf(Expression key, List<String> earlier) {
    Expression inner = key instanceof Expression.Cast cast ? cast.operand() : key;
    String base =
        inner instanceof Expression.Column column
            ? column.name()
            : inner instanceof Expression.Call call ? call.name() : "expr";
    String name = base;
    for (int attempt = 1; earlier.contains(name); attempt++) {
      name = base + attempt;
    }
    return name;
  }

  void add(Table table, IndexDefinition definition) {
    CatalogView catalog = backend.catalog();
    int oid = catalog.assignOid();
    // The name is reserved first, since a concurrent creator of it makes us wait before any row is
    // read.
    catalog.create(empty(table, oid, definition));
    if (table.heap().pageCount() > 0 || table.stored().statistics().get().rows() > 0) {
      rebuild(table, oid, definition);
    }
  }

  private static CatalogObject.StoredIndex empty(Table table, int oid, IndexDefinition definition) {
    for (OrderKey key : definition.keys()) {
      if (!key.key().type().isOrdered()) {
        throw SqlState.UNDEFINED_OBJECT.error(
            "data type %s has no default operator class for access method \"btree\""
                .formatted(key.key().type().displayName()));
      }
    }
    BTree tree = new BTree(oid, OrderKey.comparator(definition.keys()));
    return new CatalogObject.StoredIndex(
        table.oid(), definition, tree, new Statistics.Holder(Statistics.UNKNOWN), null);
  }

  /** Replaces the index by one built from the table's heap. */
  void rebuild(Table table, int oid, IndexDefinition definition) {
    backend.transaction().lock(new LockTag.Relation(table.oid()), LockMode.SHARE, true);
    backend.transaction().lock(new LockTag.Relation(oid), LockMode.ACCESS_EXCLUSIVE, true);
    CatalogObject.StoredIndex index = empty(table, oid, definition);
    IndexBuild build = new IndexBuild(backend, table, index);
    build.run();
    Xid checkXmin = build.leftOutVersions() ? backend.transaction().xid() : null;
    backend
        .catalog()
        .replace(
            new CatalogObject.StoredIndex(
                table.oid(), definition, index.tree(), index.statistics(), checkXmin));
  }
}

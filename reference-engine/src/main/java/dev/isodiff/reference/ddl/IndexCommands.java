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
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Operators;
import dev.isodiff.reference.types.function.Overload;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Defines indexes and fills them. */
record IndexCommands(Backend backend) {
  void create(DdlStatement.CreateIndex statement) {

    if (!statement.method().equals("btree") || !statement.options().isEmpty()) {
      throw new Unsupported(
          statement.options().isEmpty()
              ? "an index USING " + statement.method()
              : "storage parameters of an index");
    }
    Table table =
        backend
            .catalog()
            .openTable(
                statement.table(),
                statement.concurrently() ? LockMode.SHARE_UPDATE_EXCLUSIVE : LockMode.SHARE);
    DdlDispatcher.requireNoPendingTriggers(backend, table, "CREATE INDEX");
    StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, table.definition());
    List<Expr> predicate = predicate(binder, statement.where());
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
      IndexDefinition definition =
          new IndexDefinition(
              name,
              role,
              keys,
              included,
              predicate,
              statement.nullsNotDistinct(),
              Constraint.Deferral.NOT_DEFERRABLE);
      if (statement.concurrently()) {
        if (table.partitioning() != null) {
          throw SqlState.FEATURE_NOT_SUPPORTED.error(
              "cannot create index on partitioned table \"" + table.name() + "\" concurrently");
        }
        boolean computes =
            statement.where() != null
                || !keys.stream().map(OrderKey::key).allMatch(ColumnRef.class::isInstance);
        new ConcurrentIndexCommands(backend, table.oid())
            .create(empty(table, backend.catalog().assignOid(), definition), computes);
      } else {
        add(table, definition);
      }
    }
  }

  private List<Expr> predicate(StandaloneExpressionBinder binder, @Nullable Expression where) {
    return where == null
        ? List.of()
        : Condition.conjuncts(
            immutable(binder.condition(where, Clause.INDEX_PREDICATE, "WHERE"), "predicate"));
  }

  void addExclusion(Table table, Constraint.Exclusion constraint) {
    StandaloneExpressionBinder binder = new StandaloneExpressionBinder(backend, table.definition());
    List<Expr> predicate = predicate(binder, constraint.where());
    List<OrderKey> keys = new ArrayList<>();
    List<Overload> operators = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (Expression written : constraint.keys()) {
      if (written instanceof Expression.Column column
          && table.definition().positionOf(column.name()) < 0) {
        throw SqlState.UNDEFINED_COLUMN.error(
            "column \"" + column.name() + "\" named in key does not exist");
      }
      Expr key = immutable(binder.typed(written, Clause.INDEX_KEY), "expression");
      operators.add(exclusionOperator(constraint.operators().get(keys.size()), key.type().base()));
      keys.add(OrderKey.ascending(key));
      parts.add(nameOf(written, parts));
    }
    String name =
        constraint.name() != null
            ? constraint.name()
            : DefaultNames.forRelation(backend.catalog(), table.name(), parts, "excl");
    add(
        table,
        new IndexDefinition(
            name,
            IndexDefinition.Role.EXCLUSION,
            keys,
            List.of(),
            predicate,
            false,
            constraint.deferral(),
            operators,
            IndexDefinition.State.VALID));
  }

  private Overload exclusionOperator(String name, Type type) {
    TypeKind kind = type.kind();
    boolean isRange = kind.rangeElement() != null;
    boolean isScalar =
        kind.isInteger()
            || kind.isTemporal()
            || (kind.isString() && kind != TypeKind.NAME)
            || EnumSet.of(TypeKind.NUMERIC, TypeKind.UUID, TypeKind.ENUM, TypeKind.BOOLEAN)
                .contains(kind);
    if (type.isArray()
        || !(isRange ? !name.equals("<>") : isScalar && (name.equals("=") || name.equals("<>")))) {
      throw new Unsupported("an exclusion constraint with " + name + " on " + type.displayName());
    }
    if (!isRange && new ExtensionCommands(backend).find(ExtensionCommands.BTREE_GIST).isEmpty()) {
      throw SqlState.UNDEFINED_OBJECT.error(
          "data type %s has no default operator class for access method \"gist\""
              .formatted(type.displayName()));
    }
    return Operators.resolve(name, type, type);
  }

  /** It blocks writers of the table, and every query that is planned for it. */
  void reindex(DdlStatement.Reindex statement) {
    CatalogView catalog = backend.catalog();
    CatalogObject.Relation named = catalog.find(statement.name());
    if (named == null) {
      throw CatalogView.missing(statement.name());
    }
    Table table =
        statement.wholeTable()
            ? catalog.openTable(statement.name(), LockMode.SHARE)
            : named instanceof CatalogObject.StoredIndex index
                ? catalog.lockTable(index.table(), LockMode.SHARE)
                : null;
    List<CatalogObject.StoredIndex> indexes =
        table == null
            ? List.of()
            : table.indexes().stream()
                .filter(each -> statement.wholeTable() || each.oid() == named.oid())
                .toList();
    if (table == null
        || indexes.isEmpty()
        || backend.isInUse(table.oid())
        || backend.afterTriggers().concerns(table.oid())) {
      throw new Unsupported("REINDEX of something that has no index, or is in use");
    }
    PartitionCommands.refuse(table, "REINDEX");
    for (CatalogObject.StoredIndex index : indexes) {
      backend
          .transaction()
          .lock(new LockTag.Relation(index.oid()), LockMode.ACCESS_EXCLUSIVE, true);
      backend
          .transaction()
          .system()
          .serializable()
          .conflicts()
          .transferLocks(index.oid(), table.oid());
      rebuild(table, index.oid(), index.definition());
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
    if (table.partitioning() != null) {
      new PartitionCommands(backend).propagateIndex(table, definition);
    }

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
  void rebuild(Table table, int oid, IndexDefinition old) {
    IndexDefinition definition = old.withState(IndexDefinition.State.VALID);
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

package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.system.LockView;
import dev.isodiff.reference.system.SystemFunctions;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.Functions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Binds FROM, or the FROM and USING of a change. */
final class FromBinder {
  /** The join tree of some FROM items, and the names that they make visible. */
  record Relations(JoinTree joinTree, List<NamespaceItem> entries) {}

  private final BindState binding;
  private final List<Query.Locking> locking;

  FromBinder(BindState binding, List<Query.Locking> locking) {
    this.binding = binding;
    this.locking = locking;
  }

  Relations bindAll(List<FromItem> items, Scope scope) {
    JoinTree joinTree = JoinTree.EMPTY;
    List<NamespaceItem> entries = new ArrayList<>();
    for (FromItem item : items) {
      Relations next = bind(item, scope.with(entries), false);
      joinTree = joinTree.plus(next.joinTree, JoinTree.JoinType.INNER, List.of());
      entries.addAll(next.entries);
    }
    return new Relations(joinTree, entries);
  }

  /** The scope holds what LATERAL may see; {@code nullable} is true under an outer join. */
  Relations bind(FromItem item, Scope scope, boolean nullable) {
    if (item instanceof FromItem.Table table) {
      return named(table, scope, nullable);
    }
    if (item instanceof FromItem.DerivedTable derived) {
      String alias = derived.alias() == null ? "unnamed_subquery" : derived.alias().name();
      Scope visible = derived.lateral() ? scope : scope.withoutEntries();
      QueryBlock block =
          new QueryBinder(binding).bindTyped(derived.query(), visible, lockingOf(alias));
      boolean mayMerge = derived.query().locking().isEmpty();
      Relations relations = subquery(block, mayMerge, scope, nullable);
      NamespaceItem entry = relations.entries.get(0).renamed(derived.alias());
      return new Relations(relations.joinTree, List.of(entry));
    }
    if (item instanceof FromItem.FunctionScan function) {
      return function(function, scope);
    }
    return join((FromItem.Join) item, scope, nullable);
  }

  private Relations named(FromItem.Table item, Scope scope, boolean nullable) {
    FromItem.Alias alias =
        item.alias() != null ? item.alias() : new FromItem.Alias(item.name(), List.of());
    Scope.Cte common = scope.cte(item.name());
    if (common != null) {
      return cte(common, alias, scope, nullable);
    }
    TableFunction transition = binding.parameters.variables().transitionTable(item.name());
    if (transition != null) {
      return rowsOf(
          new RowSource.FunctionRows(binding.newSlot(), transition, List.of(), false), "", alias);
    }
    if (item.name().equals(LockView.NAME)) {
      binding.reusable = false;
      TableFunction view = LockView.open(binding.backend);
      return rowsOf(
          new RowSource.FunctionRows(binding.newSlot(), view, List.of(), false),
          item.name(),
          alias);
    }
    List<Query.Locking> clauses = lockingOf(alias.name());
    LockMode mode = clauses.isEmpty() ? LockMode.ACCESS_SHARE : LockMode.ROW_SHARE;
    CatalogObject.Relation relation = binding.backend.catalog().open(item.name(), mode);
    if (relation instanceof CatalogObject.View view) {
      binding.reusable = false;
      binding.uses.add(view.oid());
      Parameters outside = binding.parameters;
      binding.parameters = Parameters.NONE;
      QueryBlock block = new QueryBinder(binding).bindTyped(view.query(), null, clauses);
      binding.parameters = outside;
      boolean mayMerge = view.query().locking().isEmpty();
      return renamed(subquery(block, mayMerge, scope, nullable), view.columns(), alias);
    }
    if (!(relation instanceof CatalogObject.StoredTable stored)) {
      throw new Unsupported("reading \"" + item.name() + "\", which is no table or view");
    }
    RowSource.TableSource table = binding.use(stored, mode, true);
    if (!clauses.isEmpty()) {
      scope.level().marks.add(RowLocking.mark(table, clauses));
    }
    return new Relations(
        JoinTree.of(table), List.of(NamespaceItem.of(alias.name(), table).renamed(alias)));
  }

  private Relations cte(Scope.Cte common, FromItem.Alias alias, Scope scope, boolean nullable) {
    common.readers++;
    if (binding.inlined.contains(common.syntax)) {
      QueryBlock block =
          new QueryBinder(binding)
              .bindTyped((Query) common.syntax.body(), common.definedIn, List.of());
      return renamed(subquery(block, true, scope, nullable), common.names, alias);
    }
    if (common.names.isEmpty() && !(common.syntax.body() instanceof Query)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "WITH query \"" + common.syntax.name() + "\" does not have a RETURNING clause");
    }
    int slot = binding.newSlot();
    NamespaceItem entry = NamespaceItem.of(alias.name(), common.names, fields(slot, common.types));
    return new Relations(
        JoinTree.of(new RowSource.CteRef(slot, common.id)), List.of(entry.renamed(alias)));
  }

  private static Relations renamed(Relations relations, List<String> names, FromItem.Alias alias) {
    NamespaceItem entry = relations.entries.get(0).renamed(new FromItem.Alias(alias.name(), names));
    return new Relations(relations.joinTree, List.of(entry.renamed(alias)));
  }

  /**
   * Merges a subquery into this query level if it can, with its row marks. Models {@code
   * pull_up_subqueries}.
   */
  static Relations subquery(QueryBlock block, boolean mayMerge, Scope scope, boolean nullable) {
    BoundQuery.TargetList output = block.output();
    BitSet slots = block.from().slots();
    // Under an outer join a computed column must become null too, so it needs its own slot.
    boolean staysRight =
        !nullable
            || output.values().stream()
                .allMatch(value -> value instanceof ColumnRef field && slots.get(field.slot()));
    boolean merges = mayMerge && staysRight && block.isSimpleButForMarks();
    if (merges) {
      scope.level().marks.addAll(block.marks());
    }
    NamespaceItem entry =
        NamespaceItem.of(null, output.names(), merges ? output.values() : output.fields());
    return new Relations(
        merges ? block.from() : JoinTree.of(new RowSource.Subquery(block)), List.of(entry));
  }

  private Relations function(FromItem.FunctionScan item, Scope scope) {
    RowSource.FunctionRows rows =
        new CallBinder(new ExpressionBinder(binding, scope, Clause.FROM_FUNCTION))
            .bindRows(item.call(), item.ordinality());
    return rowsOf(rows, item.call().name(), item.alias());
  }

  private static Relations rowsOf(
      RowSource.FunctionRows rows, String name, FromItem.@Nullable Alias alias) {
    TableFunction function = rows.function();
    List<String> names = new ArrayList<>(function.names());
    List<Expr> values = new ArrayList<>(fields(rows.slot(), function.types()));
    for (String column : function.uncertain()) {
      int position = names.indexOf(column);
      values.set(position, SystemFunctions.refusingUnknown(values.get(position)));
    }
    String declared = Functions.outputColumn(name);
    if (declared != null) {
      names.set(0, declared);
    } else if (alias != null && names.equals(List.of(name))) {
      names.set(0, alias.name());
    }
    if (rows.ordinality()) {
      names.add("ordinality");
      values.add(new ColumnRef(rows.slot(), values.size(), Type.BIGINT));
    }
    return new Relations(
        JoinTree.of(rows), List.of(NamespaceItem.of(name, names, values).renamed(alias)));
  }

  static List<Expr> fields(int slot, List<Type> types) {
    return IntStream.range(0, types.size())
        .<Expr>mapToObj(i -> new ColumnRef(slot, i, types.get(i)))
        .toList();
  }

  private Relations join(FromItem.Join join, Scope scope, boolean nullable) {
    FromItem.JoinKind kind = join.kind();
    boolean leftNullable = kind == FromItem.JoinKind.RIGHT || kind == FromItem.JoinKind.FULL;
    boolean rightNullable = kind == FromItem.JoinKind.LEFT || kind == FromItem.JoinKind.FULL;
    Relations left = bind(join.left(), scope, nullable || leftNullable);
    Relations right = bind(join.right(), scope.with(left.entries), nullable || rightNullable);
    if (leftNullable && right.joinTree.references().intersects(left.joinTree.slots())) {
      throw new Unsupported("LATERAL in a right or full join");
    }
    Scope both = scope.withoutEntries().with(left.entries).with(right.entries);
    ExpressionBinder values = new ExpressionBinder(binding, both, Clause.JOIN);
    List<Expr> on = new ArrayList<>(values.conditions(join.on(), "JOIN/ON"));
    List<NamespaceItem> entries =
        join.natural() || !join.using().isEmpty()
            ? new JoinColumns(values, left.entries, right.entries).merge(join, on)
            : both.entries();
    JoinTree joinTree =
        switch (kind) {
          case INNER -> left.joinTree.plus(right.joinTree, JoinTree.JoinType.INNER, on);
          case LEFT -> left.joinTree.plus(right.joinTree, JoinTree.JoinType.LEFT, on);
          case RIGHT -> right.joinTree.plus(left.joinTree, JoinTree.JoinType.LEFT, on);
          case FULL -> JoinTree.of(new RowSource.FullJoin(left.joinTree, right.joinTree, on));
        };
    return new Relations(joinTree, entries);
  }

  /** The clauses that reach the item with that name, as they apply to everything inside it. */
  private List<Query.Locking> lockingOf(String alias) {
    return locking.stream()
        .filter(clause -> clause.tables().isEmpty() || clause.tables().contains(alias))
        .map(clause -> new Query.Locking(clause.strength(), List.of(), clause.waitPolicy()))
        .toList();
  }
}

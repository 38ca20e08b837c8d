package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.PredicateProver;
import dev.isodiff.reference.expr.Simplifier;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.JoinTree;
import dev.isodiff.reference.query.Modification;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.SelectItem;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.function.Functions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Binds one INSERT. */
final class InsertBinder {
  private final BindState binding;
  private final ModificationBinder changes;
  private final DataStatement.Insert insert;
  private final ChangeTarget target;
  private final RowSource.TableSource table;
  private final TableDefinition definition;
  private final List<String> columns;
  private final List<Integer> positions = new ArrayList<>();

  InsertBinder(
      BindState binding,
      ModificationBinder changes,
      DataStatement.Insert insert,
      ChangeTarget target) {
    this.binding = binding;
    this.changes = changes;
    this.insert = insert;
    this.target = target;
    this.table = target.table();
    this.definition = table.shape().definition();
    this.columns =
        insert.columns().isEmpty()
            ? target.item().columns().stream().map(NamespaceItem.Column::name).toList()
            : insert.columns();
    insert.columns().forEach(column -> positions.add(target.positionOf(column, "insert into")));
  }

  Modification bind(WithBinder.Bound with) {
    for (String column : insert.columns()) {
      WorkMeter.charge(insert.columns().size());
      if (Collections.frequency(insert.columns(), column) > 1) {
        throw TableDefinition.repeated(column);
      }
    }
    Query query = insert.source();
    JoinTree source = JoinTree.EMPTY;
    List<Expr> given = List.of();
    if (query != null
        && query.body() instanceof Query.Values values
        && query.equals(Query.of(values))
        && returnsSet(values)) {
      query = asSelect(values.rows().get(0));
    }
    if (query != null
        && query.body() instanceof Query.Values values
        && query.equals(Query.of(values))) {
      List<List<Expr>> rows = rows(values, with.scope());
      given = rows.get(0);
      if (rows.size() > 1) {
        int slot = binding.newSlot();
        source = JoinTree.of(new RowSource.Values(slot, rows));
        given = FromBinder.fields(slot, BindState.typesOf(given));
      }
    } else if (query != null) {
      QueryBlock block = new QueryBinder(binding).bind(query, with.scope(), List.of());
      source = JoinTree.of(new RowSource.Subquery(block));
      given = convert(selected(block.output()));
    }
    List<Expr> row =
        new ArrayList<>(definition.columns().stream().map(TableColumn::defaultValue).toList());
    for (int i = 0; i < given.size(); i++) {
      boolean ignored =
          insert.overriding() == DataStatement.Overriding.USER_VALUE
              && definition.column(positions.get(i)).isIdentity();
      if (!ignored) {
        row.set(positions.get(i), given.get(i));
      }
    }
    if (target.view() != null
        && (insert.onConflict() != null || Set.copyOf(positions).size() < positions.size())) {
      throw new Unsupported("ON CONFLICT through a view, or two of its columns that are the same");
    }
    Scope scope = with.scope().with(List.of(target.item()));
    Modification.Upsert upsert =
        insert.onConflict() == null ? null : upsert(insert.onConflict(), scope);
    return new Modification.Insert(
        with.ctes(), table, source, row, upsert, changes.returning(insert.returning(), scope));
  }

  private static boolean returnsSet(Query.Values values) {
    return values.rows().size() == 1
        && values.rows().get(0).stream()
            .anyMatch(
                value ->
                    value instanceof Expression.Call call && Functions.returnsSet(call.name()));
  }

  private static Query asSelect(List<Expression> row) {
    if (row.contains(new Expression.Default())) {
      throw new Unsupported("DEFAULT beside a set-returning function");
    }
    List<SelectItem> targets = row.stream().map(value -> new SelectItem(value, null)).toList();
    return Query.of(new Query.Select(false, List.of(), targets, List.of(), null, List.of(), null));
  }

  private List<List<Expr>> rows(Query.Values values, Scope scope) {
    ExpressionBinder binder = new ExpressionBinder(binding, scope, Clause.VALUES);
    List<List<Expr>> rows = new ArrayList<>();
    for (List<Expression> row : values.rows()) {
      List<@Nullable Expr> bound = new ArrayList<>();
      new ReferenceBinder(binder)
          .expandStars(row)
          .forEach(value -> bound.add(ModificationBinder.valueOrDefault(value, binder)));
      QueryBinder.requireSameLength(row, values);
      rows.add(convert(bound));
    }
    return rows;
  }

  /** An untyped literal is taken out of the query, so that the column can give it its type. */
  private static List<@Nullable Expr> selected(BoundQuery.TargetList output) {
    List<@Nullable Expr> values = new ArrayList<>();
    for (Expr value : output.values()) {
      values.add(value instanceof Constant ? value : output.field(values.size()));
    }
    return values;
  }

  private List<Expr> convert(List<@Nullable Expr> values) {
    if (values.size() > columns.size()) {
      throw SqlState.SYNTAX_ERROR.error("INSERT has more expressions than target columns");
    }
    if (values.size() < insert.columns().size()) {
      throw SqlState.SYNTAX_ERROR.error("INSERT has more target columns than expressions");
    }
    while (positions.size() < values.size()) {
      positions.add(target.positionOf(columns.get(positions.size()), "insert into"));
    }
    List<Expr> converted = new ArrayList<>();
    for (Expr value : values) {
      TableColumn column = definition.column(positions.get(converted.size()));
      converted.add(changes.stored(value, column));
      boolean overridden =
          column.isIdentity() && insert.overriding() != DataStatement.Overriding.NONE;
      if (value != null && column.takesOnlyDefault() && !overridden) {
        throw SqlState.GENERATED_ALWAYS.error(
            "cannot insert a non-DEFAULT value into column \"" + column.name() + "\"");
      }
    }
    return converted;
  }

  private Modification.Upsert upsert(DataStatement.OnConflict clause, Scope scope) {
    boolean updates = !clause.assignments().isEmpty();
    if (updates && clause.keys().isEmpty() && clause.constraint() == null) {
      throw SqlState.SYNTAX_ERROR.error(
          "ON CONFLICT DO UPDATE requires inference specification or constraint name");
    }
    Predicate<IndexDefinition> fits = arbiterTest(clause, scope);
    int excluded = binding.newSlot();
    Modification.Assignments assignments = null;
    List<Expr> where = List.of();
    if (updates) {
      Scope both = scope.with(List.of(NamespaceItem.of("excluded", definition, excluded)));
      assignments = changes.assignments(clause.assignments(), target, both);
      where = new ExpressionBinder(binding, both, Clause.WHERE).conditions(clause.where(), "WHERE");
    }
    List<TableShape.Index> indexes = table.shape().indexes();
    List<Integer> arbiters =
        IntStream.range(0, indexes.size())
            .filter(
                i ->
                    (indexes.get(i).definition().isUnique()
                            || indexes.get(i).definition().isExclusion())
                        && fits.test(indexes.get(i).definition()))
            .boxed()
            .toList();
    if (updates && arbiters.stream().anyMatch(i -> indexes.get(i).definition().isExclusion())) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          "ON CONFLICT DO UPDATE not supported with exclusion constraints");
    }
    if (arbiters.isEmpty() && !clause.keys().isEmpty()) {
      throw SqlState.INVALID_COLUMN_REFERENCE.error(
          "there is no unique or exclusion constraint matching the ON CONFLICT specification");
    }
    if (arbiters.isEmpty()
        && definition.checks().stream()
            .anyMatch(check -> check.name().equals(clause.constraint()))) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          "constraint in ON CONFLICT clause has no associated index");
    }
    if (arbiters.isEmpty() && clause.constraint() != null) {
      throw SqlState.UNDEFINED_OBJECT.error(
          "constraint \"%s\" for table \"%s\" does not exist"
              .formatted(clause.constraint(), definition.name()));
    }
    return new Modification.Upsert(arbiters, excluded, assignments, where);
  }

  private Predicate<IndexDefinition> arbiterTest(DataStatement.OnConflict clause, Scope scope) {
    if (clause.constraint() != null) {
      return index -> index.isConstraint() && index.name().equals(clause.constraint());
    }
    if (clause.keys().isEmpty()) {
      return index -> index.state() != IndexDefinition.State.ANNOUNCED;
    }
    ExpressionBinder binder = new ExpressionBinder(binding, scope, Clause.INDEX_KEY);
    Simplifier simplifier = new Simplifier(binding.backend);
    Set<Expr> keys =
        binder.bindAll(clause.keys()).stream()
            .map(simplifier::simplify)
            .collect(Collectors.toSet());
    List<Expr> known =
        binder.in(Clause.INDEX_PREDICATE).conditions(clause.keyWhere(), "WHERE").stream()
            .map(simplifier::simplify)
            .toList();
    return index ->
        index.isSearchable()
            && keys.equals(Set.copyOf(index.keysIn(table.slot())))
            && PredicateProver.impliesAll(known, index.predicateIn(table.slot()));
  }
}

package dev.isodiff.reference.bind;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.ConditionalExpr;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.FromItem;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** USING and NATURAL: the columns that both sides have become one, and come first. */
record JoinColumns(ExpressionBinder values, List<NamespaceItem> left, List<NamespaceItem> right) {

  /** Adds the equalities to {@code on}, and gives the names in sight after the join. */
  List<NamespaceItem> merge(FromItem.Join join, List<Expr> on) {
    List<String> shared =
        join.natural()
            ? names(left).filter(name -> names(right).anyMatch(name::equals)).toList()
            : join.using();
    List<NamespaceItem.Column> columns = new ArrayList<>();
    for (String name : shared) {
      WorkMeter.charge(shared.size());
      if (Collections.frequency(shared, name) > 1) {
        throw SqlState.DUPLICATE_COLUMN.error(
            "column name \"" + name + "\" appears more than once in USING clause");
      }
      Expr first = only(left, name, "left");
      Expr second = only(right, name, "right");
      on.add(new PredicateBinder(values).apply("=", first, second));
      List<Expr> both = values.binding().unify("JOIN/USING", List.of(first, second));
      Expr merged =
          switch (join.kind()) {
            case INNER, LEFT -> both.get(0);
            case RIGHT -> both.get(1);
            case FULL -> new ConditionalExpr.Coalesce(both.get(0).type(), both);
          };
      columns.add(new NamespaceItem.Column(name, merged));
    }
    List<NamespaceItem> entries = new ArrayList<>();
    for (NamespaceItem entry : values.scope().entries()) {
      entries.add(entry.hidden());
      for (NamespaceItem.Column column :
          entry.qualifiedOnly() ? List.<NamespaceItem.Column>of() : entry.columns()) {
        if (!shared.contains(column.name())) {
          columns.add(new NamespaceItem.Column(column.name(), entry.use(column.value())));
        }
      }
    }
    entries.add(new NamespaceItem(null, columns, null, false));
    return entries;
  }

  private static Stream<String> names(List<NamespaceItem> side) {
    side.forEach(entry -> WorkMeter.charge(entry.columns().size()));
    return side.stream()
        .filter(entry -> !entry.qualifiedOnly())
        .flatMap(entry -> entry.columns().stream())
        .map(NamespaceItem.Column::name);
  }

  private Expr only(List<NamespaceItem> side, String name, String sideName) {
    long count = names(side).filter(name::equals).count();
    if (count == 0) {
      throw SqlState.UNDEFINED_COLUMN.error(
          "column \""
              + name
              + "\" specified in USING clause does not exist in "
              + sideName
              + " table");
    }
    if (count > 1) {
      throw SqlState.AMBIGUOUS_COLUMN.error(
          "common column name \"" + name + "\" appears more than once in " + sideName + " table");
    }
    Scope scope = values.scope().withoutEntries().with(side);
    return requireNonNull(scope.findHere(new Expression.Column(null, name)));
  }
}

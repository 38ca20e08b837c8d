package dev.isodiff.reference.bind;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.SelectItem;
import dev.isodiff.reference.sql.tree.SortKey;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.TypeKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of a select list or of RETURNING, and the clauses that may refer to them. */
final class SelectList {
  private static final String NAMELESS = "?column?";

  private final ExpressionBinder binder;
  private final List<String> names = new ArrayList<>();
  private final List<Expr> values = new ArrayList<>();

  SelectList(ExpressionBinder binder, List<SelectItem> targets) {
    this.binder = binder;
    for (SelectItem target : targets) {
      if (target.expression() instanceof Expression.Star star) {
        List<String> fields = new ReferenceBinder(binder).fieldsOfVariable(star.table());
        if (fields != null) {
          names.addAll(fields);
          fields.forEach(
              field -> values.add(binder.bind(new Expression.Column(star.table(), field))));
          continue;
        }
        for (NamespaceItem.Column column : binder.scope().expand(star.table())) {
          binder.binding().count(column.value());
          names.add(column.name());
          values.add(column.value());
        }
      } else {
        Expr value = binder.bind(target.expression());
        names.add(target.alias() != null ? target.alias() : nameOf(target.expression(), value));
        values.add(value);
      }
    }
  }

  BoundQuery.TargetList output() {
    return new BoundQuery.TargetList(binder.binding().newSlot(), names, values);
  }

  List<Expr> values() {
    return values;
  }

  List<OrderKey> order(List<SortKey> keys) {
    List<OrderKey> order = new ArrayList<>();
    Set<Expr> known = new HashSet<>();
    for (SortKey key : keys) {
      Expr value = resolve(key.expression(), "ORDER BY", binder);
      if (known.add(value)) {
        order.add(OrderKey.checked(value, key.descending(), key.nullsFirst()));
      }
    }
    return order;
  }

  /** In GROUP BY a bare name means a column of FROM before it means one of this list. */
  Expr groupKey(Expression key) {
    ExpressionBinder grouping = binder.in(Clause.GROUP_BY);
    boolean isInput =
        key instanceof Expression.Column column && binder.scope().findHere(column) != null;
    Expr value = isInput ? grouping.bind(key) : resolve(key, "GROUP BY", grouping);
    QueryLevel level = binder.scope().level();
    if (!level.aggregates.isEmpty() && value.slots().get(level.aggregateSlot())) {
      Clause.GROUP_BY.checkAggregate();
    }
    if (level.windows.stream().anyMatch(window -> value.slots().get(window.slot()))) {
      Clause.GROUP_BY.checkWindowCall();
    }
    QueryBlock.SetReturningCalls setReturningCalls = level.setReturningCalls();
    if (setReturningCalls != null && value.slots().get(setReturningCalls.slot())) {
      Clause.GROUP_BY.checkSetCall();
    }
    value.type().requireEquality();
    return value;
  }

  Expr distinctKey(Expression key) {
    return resolve(key, "DISTINCT ON", binder);
  }

  /** A name or number of a column of this list, or else an expression over FROM. */
  private Expr resolve(Expression key, String clause, ExpressionBinder fallback) {
    int position = -1;
    if (key instanceof Expression.Column column && column.table() == null) {
      WorkMeter.charge(names.size());
      position = names.indexOf(column.name());
      for (int other = position + 1; position >= 0 && other < names.size(); other++) {
        if (names.get(other).equals(column.name())
            && !values.get(other).equals(values.get(position))) {
          throw SqlState.AMBIGUOUS_COLUMN.error(clause + " \"" + column.name() + "\" is ambiguous");
        }
      }
    } else if (isLiteral(key)) {
      position = positionOf((Constant) fallback.bind(key), clause);
    }
    if (position < 0) {
      return binder.binding().typed(fallback.bind(key));
    }
    values.set(position, binder.binding().typed(values.get(position)));
    return values.get(position);
  }

  private int positionOf(Constant literal, String clause) {
    if (!literal.type().is(TypeKind.INTEGER) || !(literal.value() instanceof Long number)) {
      throw SqlState.SYNTAX_ERROR.error("non-integer constant in " + clause);
    }
    if (number < 1 || number > values.size()) {
      throw SqlState.INVALID_COLUMN_REFERENCE.error(
          clause + " position " + number + " is not in select list");
    }
    return number.intValue() - 1;
  }

  private static boolean isLiteral(Expression key) {
    return key instanceof Expression.NumberLiteral
        || key instanceof Expression.StringLiteral
        || key instanceof Expression.BooleanLiteral
        || key instanceof Expression.NullLiteral;
  }

  private static String nameOf(Expression expression, Expr value) {
    String name = firmName(expression, value);
    if (name != null) {
      return name;
    }
    if (expression instanceof Expression.Cast cast) {
      return cast.type().name();
    }
    return expression instanceof Expression.Case ? "case" : NAMELESS;
  }

  /** A name that a cast or CASE around the expression keeps. */
  private static @Nullable String firmName(Expression expression, Expr value) {
    if (expression instanceof Expression.Column column) {
      return column.name();
    }
    if (expression instanceof Expression.Subscript subscript) {
      return firmName(subscript.array(), value);
    }
    if (expression instanceof Expression.WindowCall over) {
      return over.call().name();
    }
    if (expression instanceof Expression.Row) {
      return "row";
    }
    if (expression instanceof Expression.Call call) {
      return call.name();
    }
    if (expression instanceof Expression.Cast cast) {
      return firmName(cast.operand(), value);
    }
    if (expression instanceof Expression.Case choice && choice.otherwise() != null) {
      return firmName(choice.otherwise(), value);
    }
    if (expression instanceof Expression.Subquery) {
      Expr inner = value;
      while (!(inner instanceof Sublink)) {
        inner = inner.operands().get(inner.operands().size() - 1);
      }
      return ((Sublink) inner).block().output().names().get(0);
    }
    if (expression instanceof Expression.ArrayOf || expression instanceof Expression.ArrayQuery) {
      return "array";
    }
    return expression instanceof Expression.Exists ? "exists" : null;
  }
}

package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.CastExpr;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.function.Functions;
import dev.isodiff.reference.types.function.Operators;
import dev.isodiff.reference.types.function.Overload;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Binds the expressions that stand outside a query, such as defaults, CHECK constraints and index
 * keys. They read one table's row in slot 0, or no row.
 */
public final class StandaloneExpressionBinder {
  private final BindState binding;
  private final Scope scope;

  public StandaloneExpressionBinder(Backend backend, @Nullable TableDefinition table) {
    binding = new BindState(backend, Parameters.NONE, Set.of());
    Scope empty = Scope.under(null, binding);
    scope = table == null ? empty : empty.with(List.of(NamespaceItem.of(table.name(), table, 0)));
  }

  /** A trigger's WHEN, which reads the old row in slot 0 and the new row in slot 1. */
  public Expr triggerCondition(Expression condition, TableDefinition table) {
    Scope rows =
        scope.with(List.of(NamespaceItem.of("old", table, 0), NamespaceItem.of("new", table, 1)));
    return new ExpressionBinder(binding, rows, Clause.TRIGGER_WHEN).condition(condition, "WHEN");
  }

  /** An untyped literal stays untyped. */
  public Expr bind(Expression expression, Clause clause) {
    binding.uses.clear();
    Expr value = new ExpressionBinder(binding, scope, clause).bind(expression);
    CatalogView catalog = binding.backend.catalog();
    if ((clause == Clause.INDEX_KEY
            || clause == Clause.INDEX_PREDICATE
            || clause == Clause.GENERATED)
        && binding.uses.stream()
            .anyMatch(
                oid ->
                    catalog.find(oid) instanceof CatalogObject.SqlFunction function
                        && (function.program() == null
                            || clause == Clause.GENERATED
                            || !value.slots().isEmpty()))) {
      throw new Unsupported("a function of the database in an index or a generated column");
    }
    return value;
  }

  public Expr typed(Expression expression, Clause clause) {
    return binding.typed(bind(expression, clause));
  }

  public Expr condition(Expression expression, Clause clause, String construct) {
    return binding.require(bind(expression, clause), Type.BOOLEAN, construct);
  }

  /** A column's default, or the expression that generates it. */
  public Expr valueFor(String column, Type type, Expression expression, Clause clause) {
    return binding.assign(bind(expression, clause), column, type, "default expression");
  }

  /** Null if the value cannot be stored as that type. */
  public @Nullable Expr assignable(Expr value, Type type) {
    return binding.tryCoerce(value, type, Coercion.ASSIGNMENT);
  }

  /**
   * Resolves an expression's operators and functions again, for a column whose type has changed.
   */
  public Expr retyped(Expr expression, ColumnRef before, ColumnRef after) {
    if (expression.equals(before)) {
      return after;
    }
    Expr mapped = expression.mapOperands(operand -> retyped(operand, before, after));
    List<Expr> operands = mapped.operands();
    List<Type> types = BindState.typesOf(operands);
    if (types.equals(BindState.typesOf(expression.operands()))
        || (mapped instanceof Condition.IsTest is && is.value() == null)) {
      return mapped;
    }
    if (mapped instanceof CastExpr cast) {
      return binding.coerce(cast.operand(), cast.type(), Coercion.EXPLICIT);
    }
    if (mapped instanceof Condition.ScalarArrayOp list) {
      return new PredicateBinder(new ExpressionBinder(binding, scope, Clause.CHECK))
          .quantified(list.operator().name(), list.all(), list.left(), list.array());
    }
    if (!(mapped instanceof FunctionCall call)) {
      throw new Unsupported("changing the type of a column that CASE or the like uses");
    }
    String name = call.overload().name();
    Overload overload =
        Character.isLetter(name.charAt(0))
            ? Functions.resolve(name, types)
            : types.size() == 1
                ? Operators.resolvePrefix(name, types.get(0))
                : Operators.resolve(name, types.get(0), types.get(1));
    return binding.invoke(overload, operands);
  }
}

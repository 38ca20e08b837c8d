package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ArrayExpr;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.ConditionalExpr;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.Sublink;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypedLiteral;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.cast.CommonType;
import dev.isodiff.reference.types.function.Operators;
import dev.isodiff.reference.types.function.Overload;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the expressions of one clause. */
record ExpressionBinder(BindState binding, Scope scope, Clause clause) {
  ExpressionBinder in(Clause other) {
    return new ExpressionBinder(binding, scope, other);
  }

  List<Expr> bindAll(List<Expression> expressions) {
    return expressions.stream().map(this::bind).toList();
  }

  /** The conjuncts of WHERE, ON or HAVING, which {@code construct} names in errors. */
  List<Expr> conditions(@Nullable Expression condition, String construct) {
    return condition == null ? List.of() : Condition.conjuncts(condition(condition, construct));
  }

  Expr condition(Expression condition, String construct) {
    return binding.require(bind(condition), Type.BOOLEAN, construct);
  }

  Expr bind(Expression expression) {
    binding.countNode();
    if (expression instanceof Expression.Column column) {
      return new ReferenceBinder(this).column(column);
    }
    if (expression instanceof Expression.WindowCall call) {
      return new WindowBinder(this).bind(call);
    }
    if (expression instanceof Expression.Star star) {
      return new ReferenceBinder(this).star(star);
    }
    if (expression instanceof Expression.Row row) {
      return new ReferenceBinder(this).row(row);
    }
    if (expression instanceof Expression.Subscript subscript) {
      return new ReferenceBinder(this).subscript(subscript);
    }
    if (expression instanceof Expression.Call call) {
      return new CallBinder(this).bind(call);
    }
    if (expression instanceof Expression.Prefix prefix) {
      Expr operand = bind(prefix.operand());
      Overload operator = Operators.resolvePrefix(prefix.operator(), operand.type());
      return binding.invoke(operator, List.of(operand));
    }
    if (expression instanceof Expression.Cast cast) {
      return cast(cast);
    }
    if (expression instanceof Expression.Case choice) {
      return choice(choice);
    }
    if (expression instanceof Expression.ArrayOf array) {
      return array(array);
    }
    if (expression instanceof Expression.Subquery subquery) {
      return valueOf(Sublink.Form.VALUE, subquery.query());
    }
    if (expression instanceof Expression.ArrayQuery subquery) {
      return valueOf(Sublink.Form.ARRAY, subquery.query());
    }
    Expr constant = constant(expression);
    return constant != null ? constant : new PredicateBinder(this).bind(expression);
  }

  private @Nullable Expr constant(Expression expression) {
    if (expression instanceof Expression.NumberLiteral number) {
      TypedLiteral literal = TypedLiteral.number(number.text());
      return new Constant(literal.type(), literal.value());
    }
    if (expression instanceof Expression.StringLiteral string) {
      return new Constant(Type.UNKNOWN, string.value());
    }
    if (expression instanceof Expression.BooleanLiteral truth) {
      return truth.value() ? Constant.TRUE : Constant.FALSE;
    }
    if (expression instanceof Expression.Parameter parameter) {
      return binding.parameters.numbered(parameter.number());
    }
    if (expression instanceof Expression.Default) {
      throw SqlState.SYNTAX_ERROR.error("DEFAULT is not allowed in this context");
    }
    return expression instanceof Expression.NullLiteral ? Constant.nullOf(Type.UNKNOWN) : null;
  }

  private Expr cast(Expression.Cast cast) {
    Type type = Binder.typeOf(cast.type(), binding.backend.catalog());
    CatalogObject.StoredType stored =
        type.user() == null ? null : binding.backend.catalog().findType(cast.type().name());
    if (stored != null) {
      binding.reusable = false;
      binding.uses.add(stored.oid());
    }
    if (type.isArray()
        && !(stored instanceof CatalogObject.Domain)
        && cast.operand() instanceof Expression.ArrayOf array) {
      return new ArrayExpr(
          type,
          bindAll(array.elements()).stream()
              .map(element -> binding.coerce(element, type.element(), Coercion.EXPLICIT))
              .toList());
    }
    return binding.coerce(bind(cast.operand()), type, Coercion.EXPLICIT);
  }

  private Expr choice(Expression.Case choice) {
    List<Expr> conditions = new ArrayList<>();
    List<Expr> results = new ArrayList<>();
    int setCalls = scope.level().setCalls.size();
    for (Expression.When branch : choice.branches()) {
      if (choice.operand() == null) {
        conditions.add(condition(branch.condition(), "CASE/WHEN"));
      } else {
        Expr operand = binding.typed(bind(choice.operand()));
        if (operand.isVolatile()) {
          throw new Unsupported("CASE on a volatile expression");
        }
        conditions.add(new PredicateBinder(this).apply("=", operand, bind(branch.condition())));
      }
      results.add(bind(branch.result()));
    }
    // ELSE goes first, because it has the most say in the type.
    results.add(
        0, choice.otherwise() == null ? Constant.nullOf(Type.UNKNOWN) : bind(choice.otherwise()));
    if (scope.level().setCalls.size() > setCalls) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error("set-returning functions are not allowed in CASE");
    }
    List<Expr> unified = binding.unify("CASE", results);
    List<Expr> operands = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      operands.add(conditions.get(i));
      operands.add(unified.get(i + 1));
    }
    operands.add(unified.get(0));
    return new ConditionalExpr.Case(CommonType.of("CASE", BindState.typesOf(results)), operands);
  }

  private Expr array(Expression.ArrayOf array) {
    if (array.elements().isEmpty()) {
      throw SqlState.INDETERMINATE_DATATYPE.error("cannot determine type of empty array");
    }
    List<Expr> elements = binding.unify("ARRAY", bindAll(array.elements()));
    return new ArrayExpr(arrayOf(elements.get(0).type()), elements);
  }

  private Expr valueOf(Sublink.Form form, Query query) {
    QueryBlock block = subquery(query);
    if (block.output().values().size() != 1) {
      throw SqlState.SYNTAX_ERROR.error("subquery must return only one column");
    }
    Type type = block.output().types().get(0);
    return new Sublink(
        form, block, Constant.TRUE, form == Sublink.Form.ARRAY ? arrayOf(type) : type);
  }

  private static Type arrayOf(Type element) {
    if (element.isArray()) {
      throw new Unsupported("an array of more than one dimension");
    }
    return element.base().array();
  }

  QueryBlock subquery(Query query) {
    clause.checkSubquery();
    return new QueryBinder(binding).bindTyped(query, scope, List.of());
  }
}

package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.ConditionalExpr;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.SortKey;
import dev.isodiff.reference.system.PageInspection;
import dev.isodiff.reference.system.SqlFunctions;
import dev.isodiff.reference.system.SystemFunctions;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.cast.CommonType;
import dev.isodiff.reference.types.function.Functions;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Binds calls: special forms, aggregates, and built-in, system and SQL functions. */
final class CallBinder {
  private final ExpressionBinder values;
  private final BindState binding;

  CallBinder(ExpressionBinder values) {
    this.values = values;
    this.binding = values.binding();
  }

  Expr bind(Expression.Call call) {
    if (Functions.needsWindow(call.name())) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          "window function " + call.name() + " requires an OVER clause");
    }

    if (Functions.isAggregate(call.name())) {
      return aggregate(call);
    }
    int setCalls = values.scope().level().setCalls.size();
    List<Expr> arguments = values.bindAll(call.arguments());
    Expr special = specialForm(call.name(), arguments);
    if (special != null) {
      return special;
    }
    BoundCall own = ownFunction(call.name(), arguments);
    FunctionCall invoke =
        own != null
            ? binding.invoke(SqlFunctions.asOverload(own.declared(), own.actual()), own.arguments())
            : binding.invoke(resolve(call.name(), BindState.typesOf(arguments)), arguments);
    if (call.star() || call.distinct() || !call.orderBy().isEmpty() || call.filter() != null) {
      String word =
          call.star()
              ? call.name() + "(*)"
              : call.distinct() ? "DISTINCT" : call.filter() != null ? "FILTER" : "ORDER BY";
      throw SqlState.WRONG_OBJECT_TYPE.error(
          word + " specified, but " + call.name() + " is not an aggregate function");
    }
    if (!(invoke.overload().routine() instanceof Routine.Rows)) {
      return invoke;
    }
    values.clause().checkSetCall();
    if (values.scope().level().setCalls.size() > setCalls) {
      throw new Unsupported("nested set-returning functions");
    }
    return values.scope().level().addSetCall(invoke);
  }

  /** A call in FROM. */
  RowSource.FunctionRows bindRows(Expression.Call call, boolean ordinality) {
    CatalogView catalog = binding.backend.catalog();
    Optional<TableFunction> inspection = Optional.empty();
    List<Expression> given = call.arguments();
    if (given.size() == 1
        && given.get(0) instanceof Expression.Call page
        && page.name().equals("get_raw_page")
        && page.arguments().size() == 2) {
      inspection = PageInspection.ofRawPage(call.name(), catalog);
      given = page.arguments();
    } else if (call.name().equals("pg_freespace") && given.size() == 1) {
      inspection = PageInspection.freeSpace(catalog);
    }
    if (inspection.isPresent()) {
      binding.reusable = false;
      return rowsOf(inspection.get(), values.bindAll(given), ordinality);
    }
    List<Expr> arguments = values.bindAll(call.arguments());
    List<Type> types = BindState.typesOf(arguments);
    if (Functions.isAggregate(call.name())
        || Functions.needsWindow(call.name())
        || specialForm(call.name(), arguments) != null) {
      throw new Unsupported(call.name() + " in FROM");
    }
    BoundCall own = ownFunction(call.name(), arguments);
    return own != null
        ? rowsOf(SqlFunctions.asRows(own.declared(), own.actual()), own.arguments(), ordinality)
        : rowsOf(TableFunction.of(resolve(call.name(), types)), arguments, ordinality);
  }

  private RowSource.FunctionRows rowsOf(
      TableFunction function, List<Expr> arguments, boolean ordinality) {
    binding.volatileCalls += function.volatility() == Volatility.VOLATILE ? 1 : 0;
    return new RowSource.FunctionRows(
        binding.newSlot(),
        function,
        binding.coerceAll(arguments, function.parameters()),
        ordinality);
  }

  private @Nullable Expr specialForm(String name, List<Expr> arguments) {
    return switch (name) {
      case "coalesce", "greatest", "least" -> {
        String construct = name.toUpperCase(Locale.ROOT);
        Type type = CommonType.of(construct, BindState.typesOf(arguments));
        List<Expr> operands = binding.unify(construct, arguments);
        yield name.equals("coalesce")
            ? new ConditionalExpr.Coalesce(type, operands)
            : new ConditionalExpr.MinMax(type, name.equals("greatest"), operands);
      }
      case "current_date", "current_timestamp", "localtimestamp", "localtime" ->
          clock(name, arguments);
      case "current_time",
          "current_user",
          "current_role",
          "session_user",
          "user",
          "system_user",
          "current_catalog",
          "current_schema" ->
          throw new Unsupported(name.toUpperCase(Locale.ROOT));
      case "nullif" -> {
        if (arguments.size() != 2) {
          yield null;
        }
        FunctionCall equality =
            new PredicateBinder(values).apply("=", arguments.get(0), arguments.get(1));
        yield new ConditionalExpr.NullIf(equality.overload(), equality.operands());
      }
      default -> null;
    };
  }

  private Expr clock(String name, List<Expr> arguments) {
    String type =
        switch (name) {
          case "current_date" -> "date";
          case "localtime" -> "time";
          case "localtimestamp" -> "timestamp";
          default -> "timestamptz";
        };
    List<Integer> precision = new ArrayList<>();
    for (Expr argument : arguments) {
      if (!(argument instanceof Constant constant && constant.value() instanceof Long digits)) {
        throw Functions.undefined(name, BindState.typesOf(arguments));
      }
      precision.add(digits.intValue());
    }
    Expr now = binding.invoke(Functions.resolve("now", List.of()), List.of());
    return binding.coerce(now, Type.named(type, precision, false), Coercion.EXPLICIT);
  }

  private Overload resolve(String name, List<Type> types) {

    List<Overload> system = SystemFunctions.named(name, types);
    CatalogView catalog = binding.backend.catalog();
    if (system.isEmpty() && !Functions.exists(name) && PageInspection.isAnyInstalled(catalog)) {
      binding.reusable = false;
      return PageInspection.freeSpaceOfPage(catalog)
          .filter(function -> function.name().equals(name) && types.size() == 2)
          .orElseThrow(
              () -> new Unsupported("this use of " + name + ", which may belong to an extension"));
    }
    if (system.isEmpty()) {
      return Functions.resolve(name, types);
    }
    Overload chosen = Functions.choose(name, types, system, Overload::parameters);
    if (chosen == null) {
      throw Functions.undefined(name, types);
    }
    return chosen;
  }

  private @Nullable BoundCall ownFunction(String name, List<Expr> arguments) {
    BoundCall call = BoundCall.resolve(name, arguments, binding);
    if (call != null && call.declared().declaration().procedure()) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          BoundCall.signature(name, arguments) + " is a procedure");
    }
    return call;
  }

  private Expr aggregate(Expression.Call call) {
    ExpressionBinder inner = values.in(Clause.AGGREGATE_ARGUMENT);
    List<Expr> arguments = inner.bindAll(call.arguments());
    Overload overload = Functions.resolve(call.name(), BindState.typesOf(arguments));
    if (!(overload.routine() instanceof Routine.Aggregate)) {
      throw new Unsupported("this use of " + call.name());
    }
    if (arguments.isEmpty() && !call.star()) {
      throw SqlState.WRONG_OBJECT_TYPE.error(
          call.name() + "(*) must be used to call a parameterless aggregate function");
    }
    FunctionCall invoke = binding.invoke(overload, arguments);
    QueryLevel level = values.scope().level();
    List<ColumnRef> fields = new ArrayList<>();
    invoke.forEachColumn(fields::add);
    if (!fields.isEmpty() && level.outerColumns.containsAll(fields)) {
      throw new Unsupported("an aggregate over the columns of an enclosing query");
    }
    values.clause().checkAggregate();
    List<OrderKey> order = new ArrayList<>();
    for (SortKey key : call.orderBy()) {
      Expr value = binding.typed(inner.bind(key.expression()));
      if (call.distinct()
          && invoke.operands().stream()
              .noneMatch(a -> a.stripRelabel().equals(value.stripRelabel()))) {
        throw SqlState.INVALID_COLUMN_REFERENCE.error(
            "in an aggregate with DISTINCT, ORDER BY expressions must appear in argument list");
      }
      order.add(OrderKey.checked(value, key.descending(), key.nullsFirst()));
    }
    if (call.distinct()) {
      for (Expr argument : invoke.operands()) {
        Expr value = binding.typed(argument);
        value.type().requireEquality();
        order.add(OrderKey.checked(value, false, false));
      }
    }
    Expr filter =
        call.filter() == null ? null : values.in(Clause.FILTER).condition(call.filter(), "FILTER");
    return level.add(new QueryBlock.Aggregate(invoke, call.distinct(), order, filter));
  }
}

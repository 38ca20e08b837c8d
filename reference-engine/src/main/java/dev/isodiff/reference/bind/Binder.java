package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.query.BoundQuery;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.sql.tree.DataStatement;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.Query;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.sql.tree.With;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.catalog.Builtins;
import dev.isodiff.reference.types.function.Functions;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds one statement. It is the way into this package. */
public final class Binder {
  private Binder() {}

  /** Locks the statement's tables, and so may wait. */
  public static BoundStatement bind(
      DataStatement statement, Parameters parameters, Backend backend) {
    Set<With.CommonTable> inlined = Collections.newSetFromMap(new IdentityHashMap<>(2));
    BindState binding = new BindState(backend, parameters, inlined);
    BoundQuery boundQuery = bindPass(statement, binding);
    // Whether a WITH query is merged depends on how often it is read, which is known only now.
    for (Scope.Cte query : binding.ctes) {
      boolean wanted = query.syntax.materialization() == With.Materialization.NOT_MATERIALIZED;
      boolean unread = query.readers == 0 && query.syntax.body() instanceof Query;
      if (unread || (query.mayBeInlined && (query.readers == 1 || wanted))) {
        inlined.add(query.syntax);
      }
    }
    if (!inlined.isEmpty()) {
      binding = new BindState(backend, parameters, inlined);
      boundQuery = bindPass(statement, binding);
    }
    return new BoundStatement(
        boundQuery,
        binding.tables,
        binding.uses,
        binding.reusable,
        writingCommand(statement, binding),
        binding.slotCount(),
        binding.stateCount());
  }

  public static BoundCall bindCall(Expression.Call call, Parameters parameters, Backend backend) {
    BindState binding = new BindState(backend, parameters, Set.of());
    List<Expr> arguments =
        new ExpressionBinder(binding, Scope.under(null, binding), Clause.CALL)
            .bindAll(call.arguments());
    BoundCall bound = BoundCall.resolve(call.name(), arguments, binding);
    if (call.star()
        || call.distinct()
        || !call.orderBy().isEmpty()
        || (bound == null && Functions.exists(call.name()))) {
      throw new Unsupported("this form of CALL");
    }
    String signature = BoundCall.signature(call.name(), arguments);
    if (bound == null) {
      throw SqlState.UNDEFINED_FUNCTION.error("procedure " + signature + " does not exist");
    }
    if (!bound.declared().declaration().procedure()) {
      throw SqlState.WRONG_OBJECT_TYPE.error(signature + " is not a procedure");
    }
    return new BoundCall(
        bound.declared(),
        bound.actual(),
        binding.coerceAll(bound.arguments(), bound.actual().parameters()));
  }

  private static BoundQuery bindPass(DataStatement statement, BindState binding) {
    return statement instanceof Query query
        ? new QueryBinder(binding).bindTyped(query, null, List.of())
        : new ModificationBinder(binding).bind(statement, null);
  }

  private static @Nullable String writingCommand(DataStatement statement, BindState binding) {
    if (statement instanceof Query) {
      return binding.firstRowLock != null
          ? "SELECT " + binding.firstRowLock.clause()
          : binding.changesRows ? "SELECT" : null;
    }
    return statement instanceof DataStatement.Insert
        ? "INSERT"
        : statement instanceof DataStatement.Update
            ? "UPDATE"
            : statement instanceof DataStatement.Merge ? "MERGE" : "DELETE";
  }

  public static Type typeOf(TypeName name, CatalogView catalog) {
    CatalogObject.Relation relation = catalog.find(name.name());
    boolean hasRowType =
        relation instanceof CatalogObject.StoredTable || relation instanceof CatalogObject.View;
    if (hasRowType && Type.inCatalog(name.name()) == null) {
      throw new Unsupported("a table's row type");
    }
    CatalogObject.StoredType stored =
        Builtins.hasType(name.name()) ? null : catalog.findType(name.name());
    if (stored != null) {
      if (!name.modifiers().isEmpty()) {
        throw SqlState.SYNTAX_ERROR.error(
            "type modifier is not allowed for type \"" + name.name() + "\"");
      }
      return name.array() ? stored.type().array() : stored.type();
    }
    if (name.name().equals("record")) {
      throw new Unsupported("type record");
    }
    return Type.named(name.name(), name.modifiers(), name.array());
  }
}

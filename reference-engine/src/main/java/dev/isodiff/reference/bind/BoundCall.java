package dev.isodiff.reference.bind;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.function.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A call of a function or procedure of the database.
 *
 * @param actual the function with the types that it has in this call
 * @param arguments with the defaults of those that were left out
 */
public record BoundCall(
    CatalogObject.SqlFunction declared, CatalogObject.SqlFunction actual, List<Expr> arguments) {
  /** Null if none fits. */
  static @Nullable BoundCall resolve(String name, List<Expr> given, BindState binding) {
    int count = given.size();
    List<CatalogObject.SqlFunction> candidates =
        binding.backend.catalog().all(CatalogObject.SqlFunction.class).stream()
            .filter(
                function -> function.name().equals(name) && count <= function.parameters().size())
            .filter(
                function ->
                    function.declaration().arguments().stream()
                        .skip(count)
                        .allMatch(each -> each.defaultValue() != null))
            .toList();
    CatalogObject.SqlFunction chosen =
        candidates.isEmpty()
            ? null
            : Functions.choose(
                name,
                BindState.typesOf(given),
                candidates,
                function -> function.parameters().subList(0, count));
    if (chosen == null) {
      return null;
    }
    binding.reusable = false;
    binding.uses.add(chosen.oid());
    List<Expr> arguments = new ArrayList<>(given);
    while (arguments.size() < chosen.parameters().size()) {
      Expression omitted =
          requireNonNull(chosen.declaration().arguments().get(arguments.size()).defaultValue());
      Expr value =
          new ExpressionBinder(binding, Scope.under(null, binding), Clause.DEFAULT).bind(omitted);
      arguments.add(
          binding.coerce(value, chosen.parameters().get(arguments.size()), Coercion.ASSIGNMENT));
    }
    if (chosen.isTrigger()) {
      throw new Unsupported("calling a trigger function directly");
    }
    List<Type> types = BindState.typesOf(arguments);
    return new BoundCall(
        chosen,
        chosen.withTypes(
            Functions.concrete(chosen.parameters(), chosen.parameters(), types),
            Functions.concrete(chosen.results(), chosen.parameters(), types)),
        arguments);
  }

  static String signature(String name, List<Expr> arguments) {
    return arguments.stream()
        .map(each -> each.type().displayName())
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}

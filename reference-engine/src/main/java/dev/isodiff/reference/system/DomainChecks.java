package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.List;

/** Casts to a domain ({@code CoerceToDomain}). */
public final class DomainChecks {
  private DomainChecks() {}

  /** Takes a value of the domain's underlying type. */
  public static Expr checked(Expr value, UserType.Domain domain) {
    Routine.Scalar check =
        (arguments, context) -> {
          if (!(((Backend) context).catalog().find(domain.oid())
              instanceof CatalogObject.Domain stored)) {
            throw new Unsupported("a type that is dropped while it is in use");
          }
          if (arguments[0] == null && stored.notNull()) {
            throw SqlState.NOT_NULL_VIOLATION.error(
                "domain " + domain.name() + " does not allow null values");
          }
          for (TableDefinition.Check each : stored.checks()) {
            if (Boolean.FALSE.equals(each.condition().evaluate(Frame.of(arguments, context)))) {
              throw SqlState.CHECK_VIOLATION.error(
                  "value for domain %s violates check constraint \"%s\""
                      .formatted(domain.name(), each.name()));
            }
          }
          return arguments[0];
        };
    return new FunctionCall(
        new Overload(
            domain.name(),
            List.of(value.type()),
            Type.domain(domain),
            false,
            Volatility.STABLE,
            null,
            check),
        List.of(value));
  }
}

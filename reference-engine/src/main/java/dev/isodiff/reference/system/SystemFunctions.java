package dev.isodiff.reference.system;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import dev.isodiff.reference.types.function.Routine;
import java.util.List;
import java.util.Locale;

/** Finds the system functions by name. */
public final class SystemFunctions {
  private SystemFunctions() {}

  /** None if the name is not one of ours. */
  public static List<Overload> named(String name, List<Type> arguments) {
    if (name.equals("age") && arguments.equals(List.of(Type.XID))) {
      return List.of(TransactionFunctions.age());
    }
    if (name.contains("advisory")) {
      return AdvisoryLocks.named(name);
    }
    List<Overload> found = SequenceFunctions.named(name);
    if (found.isEmpty()) {
      found = TransactionFunctions.named(name);
    }
    return found.isEmpty() ? SessionFunctions.named(name) : found;
  }

  /**
   * Reads a column that may hold an {@code Unsupported} in place of a value, and throws it if so.
   */
  public static Expr refusingUnknown(Expr column) {
    Routine.Scalar check =
        (value, context) -> {
          if (value[0] instanceof Unsupported refusal) {
            throw refusal;
          }
          return value[0];
        };
    Type type = column.type();
    return new FunctionCall(
        new Overload("known", List.of(type), type, true, Volatility.STABLE, null, check),
        List.of(column));
  }

  /** The default of a serial or identity column. */
  public static Expr nextValueOf(String sequence) {

    return new FunctionCall(
        SequenceFunctions.named("nextval").get(0),
        List.of(new Constant(Type.REGCLASS, quoted(sequence))));
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** The relation's name in a {@code regclass} value, which is written as in SQL. */
  public static String relationName(String regclass) {
    String name = regclass.strip();
    if (name.regionMatches(true, 0, "public.", 0, "public.".length())) {
      name = name.substring("public.".length());
    }
    return name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")
        ? name.substring(1, name.length() - 1).replace("\"\"", "\"")
        : name.toLowerCase(Locale.ROOT);
  }
}

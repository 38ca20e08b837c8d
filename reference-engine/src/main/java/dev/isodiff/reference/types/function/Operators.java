package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.catalog.Builtins;
import dev.isodiff.reference.types.catalog.Signature;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Resolves PostgreSQL's built-in operators. */
public final class Operators {
  private static final Map<List<Object>, Overload> RESOLVED = new ConcurrentHashMap<>();

  private Operators() {}

  public static Overload resolve(String name, Type left, Type right) {
    return resolve(name, List.of(left.base(), right.base()));
  }

  private static Overload resolve(String name, List<Type> operands) {
    List<Object> key = List.of(name, operands);
    Overload overload = RESOLVED.get(key);
    if (overload == null) {
      overload = implement(name, choose(name, operands), operands);
      RESOLVED.put(key, overload);
    }
    return overload;
  }

  public static Overload resolvePrefix(String name, Type operand) {
    return resolve(name, List.of(operand.base()));
  }

  private static Candidate<Signature> choose(String name, List<Type> operands) {
    List<Candidate<Signature>> candidates =
        Candidate.among(Builtins.operators(name), operands.size());
    int unknown = operands.indexOf(Type.UNKNOWN);
    List<Candidate<Signature>> best = List.of();
    if (unknown >= 0 && operands.size() == 2) {
      best = Resolver.exact(candidates, Collections.nCopies(2, operands.get(1 - unknown)));
    }
    if (best.isEmpty()) {
      best = Resolver.best(candidates, operands);
    }
    if (best.isEmpty()) {
      throw SqlState.UNDEFINED_FUNCTION.error(
          "operator does not exist: " + describe(name, operands));
    }
    if (best.size() > 1) {
      throw SqlState.AMBIGUOUS_FUNCTION.error(
          "operator is not unique: " + describe(name, operands));
    }
    return best.get(0);
  }

  private static Overload implement(String name, Candidate<Signature> winner, List<Type> operands) {
    // PostgreSQL compares the oids behind two regclass values; ours are names.
    CallSignature call =
        operands.equals(List.of(Type.REGCLASS, Type.REGCLASS)) && name.matches("=|<>")
            ? new CallSignature(name, operands, Type.BOOLEAN)
            : Candidate.bind(name, winner, operands);
    Routine body = call == null ? null : FunctionLibrary.operator(call);
    if (call == null || body == null) {
      throw new Unsupported("operator " + describe(name, operands));
    }
    return new Overload(
        name,
        call.parameters(),
        call.result(),
        winner.overload().strict(),
        volatility(call, winner.overload()),
        call.type(0).isOrdered() ? ComparisonOperator.named(name) : null,
        body);
  }

  /** Text joined with another type is an SQL function, which is inlined as a cast to text. */
  private static Volatility volatility(CallSignature call, Signature signature) {
    int other = signature.parameters().indexOf("anynonarray");
    return other < 0
        ? Volatility.ofCode(signature.volatility())
        : GeneralFunctions.toText(call.type(other)).volatility();
  }

  private static String describe(String name, List<Type> operands) {
    String left = operands.size() == 2 ? operands.get(0).displayName() + " " : "";
    return left + name + " " + operands.get(operands.size() - 1).displayName();
  }
}

package dev.isodiff.reference.types.function;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.cast.Cast;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.catalog.Builtins;
import dev.isodiff.reference.types.catalog.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Resolves PostgreSQL's built-in functions and aggregates. */
public final class Functions {
  private static final String SCHEMA = "pg_catalog.";
  private static final Map<List<Object>, Overload> RESOLVED = new ConcurrentHashMap<>();

  private Functions() {}

  /** Whether PostgreSQL has a function of this name. */
  public static boolean exists(String name) {
    return Builtins.hasFunction(name);
  }

  public static boolean isAggregate(String name) {
    return Builtins.hasFunction(name, 'a');
  }

  public static boolean needsWindow(String name) {
    return Builtins.hasFunction(name, 'w');
  }

  public static boolean returnsSet(String name) {
    return Builtins.hasFunction(name, 's');
  }

  /** The name that a function in FROM gives its column whatever its alias, if it has one. */
  public static @Nullable String outputColumn(String name) {
    return name.startsWith("jsonb_array_elements") ? "value" : null;
  }

  /**
   * The built-in for these arguments. {@code count(*)} is {@code count} with none. The name may
   * start with {@code pg_catalog.}, which then shows in messages.
   */
  public static Overload resolve(String name, List<Type> arguments) {
    List<Type> types = baseTypes(arguments);
    List<Object> key = List.of(name, types);
    Overload overload = RESOLVED.get(key);
    if (overload == null) {
      overload = builtIn(name, types);
      RESOLVED.put(key, overload);
    }
    return overload;
  }

  /** Chooses among the caller's own overloads as PostgreSQL would. Null if none fits. */
  public static <T> @Nullable T choose(
      String name, List<Type> arguments, List<T> overloads, Function<T, List<Type>> parametersOf) {
    List<Candidate<T>> candidates = new ArrayList<>();
    for (T overload : overloads) {
      List<Type> parameters = parametersOf.apply(overload);
      if (parameters.size() == arguments.size()) {
        candidates.add(new Candidate<>(overload, Candidate.names(parameters)));
      }
    }
    Candidate<T> winner = winner(name, candidates, baseTypes(arguments));
    return winner == null ? null : winner.overload();
  }

  /** What the declared types of a function, such as {@code anyelement}, stand for in one call. */
  public static List<Type> concrete(
      List<Type> declared, List<Type> parameters, List<Type> arguments) {
    if (declared.stream().noneMatch(type -> type.is(TypeKind.PSEUDO))) {
      return declared;
    }
    Polymorphism match =
        requireNonNull(Polymorphism.match(baseTypes(arguments), Candidate.names(parameters)));
    List<Type> types = new ArrayList<>();
    for (Type type : declared) {
      Type actual = type.is(TypeKind.PSEUDO) ? match.concrete(type.catalogName()) : type;
      if (actual == null) {
        throw new Unsupported("this use of " + type);
      }
      types.add(actual);
    }
    return types;
  }

  /** The error for a call that no function fits. */
  public static SqlError undefined(String name, List<Type> arguments) {
    return SqlState.UNDEFINED_FUNCTION.error(describe(name, arguments) + " does not exist");
  }

  private static <T> @Nullable Candidate<T> winner(
      String name, List<Candidate<T>> candidates, List<Type> arguments) {
    List<Candidate<T>> best = Resolver.best(candidates, arguments);
    if (best.size() > 1) {
      throw SqlState.AMBIGUOUS_FUNCTION.error(describe(name, arguments) + " is not unique");
    }
    return best.isEmpty() ? null : best.get(0);
  }

  private static Overload builtIn(String written, List<Type> arguments) {
    String name = written.startsWith(SCHEMA) ? written.substring(SCHEMA.length()) : written;
    List<Candidate<Signature>> candidates =
        Candidate.among(Builtins.functions(name), arguments.size());
    Type target =
        arguments.size() == 1 && Builtins.hasType(name) ? Type.named(name, List.of(), false) : null;
    if (target != null
        && Resolver.exact(candidates, arguments).isEmpty()
        && Casts.isGeneric(arguments.get(0), target)) {
      return cast(name, arguments.get(0), target);
    }
    Candidate<Signature> winner = winner(written, candidates, arguments);
    if (winner == null) {
      throw undefined(written, arguments);
    }
    Signature signature = winner.overload();
    CallSignature call = Candidate.bind(name, winner, arguments);
    if (call != null && target != null) {
      return cast(name, call.type(0), target);
    }
    Routine body = call == null ? null : FunctionLibrary.function(call, signature.form());
    if (call == null || body == null) {
      throw new Unsupported(describe(name, arguments));
    }
    return new Overload(
        name,
        call.parameters(),
        call.result(),
        signature.strict(),
        Volatility.ofCode(signature.volatility()),
        null,
        body);
  }

  /** A call such as {@code date(x)}, which is a cast to the type of that name. */
  private static Overload cast(String name, Type from, Type to) {
    Cast cast = Casts.find(from, to, Coercion.EXPLICIT);
    if (cast == null || to.is(TypeKind.REGCLASS)) {
      throw new Unsupported(describe(name, List.of(from)));
    }
    ScalarBody body = a -> cast.apply(a.value(0), a.context());
    return new Overload(name, List.of(from), to, true, cast.volatility(), null, body);
  }

  private static List<Type> baseTypes(List<Type> types) {
    List<Type> bases = new ArrayList<>();
    for (Type type : types) {
      bases.add(type.base());
    }
    return bases;
  }

  private static String describe(String name, List<Type> arguments) {
    return "function " + name + "(" + CallSignature.describe(arguments) + ")";
  }
}

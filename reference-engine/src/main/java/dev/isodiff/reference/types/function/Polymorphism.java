package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.cast.CommonType;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the pseudo-types of one signature, such as {@code anyarray}, stand for in one call. */
final class Polymorphism {
  private @Nullable Type element;
  private @Nullable Type range;

  private final List<Type> compatible = new ArrayList<>();

  private Polymorphism() {}

  /** Null if the arguments do not fit the parameters, even with implicit casts. */
  static @Nullable Polymorphism match(List<Type> arguments, List<String> parameters) {
    Polymorphism match = new Polymorphism();
    for (int i = 0; i < arguments.size(); i++) {
      if (!match.accepts(arguments.get(i), parameters.get(i))) {
        return null;
      }
    }
    if (parameters.contains("anyenum")
        && (match.element == null || !match.element.is(TypeKind.ENUM))) {
      return null;
    }
    return match.compatible.isEmpty() || CommonType.find(match.compatible) != null ? match : null;
  }

  private boolean accepts(Type argument, String parameter) {
    if (argument.is(TypeKind.UNKNOWN)) {
      return true;
    }
    return switch (parameter) {
      case "any" -> true;
      case "anyelement", "anyenum" -> bind(argument);
      case "anyrange" -> {
        Type subtype = argument.isArray() ? null : argument.kind().rangeElement();
        range = argument;
        yield subtype != null && bind(subtype);
      }
      case "anynonarray" -> !argument.isArray() && bind(argument);
      case "anyarray" -> argument.isArray() && bind(argument.element());
      case "anycompatible" -> compatible.add(argument);
      case "anycompatiblearray" -> argument.isArray() && compatible.add(argument.element());
      default -> Builtins.castsImplicitly(argument.catalogName(), parameter);
    };
  }

  private boolean bind(Type type) {
    if (element == null) {
      element = type;
    }
    return element.equals(type);
  }

  /** The concrete type of a parameter or of the result, or null if it is one that we lack. */
  @Nullable Type concrete(String declared) {
    return switch (declared) {
      case "anyelement", "anynonarray", "anyenum" -> element();
      case "anyrange" -> range;
      case "anyarray" -> arrayOf(element());
      case "anycompatible" -> CommonType.find(compatible);
      case "anycompatiblearray" -> arrayOf(CommonType.find(compatible));
      default -> Type.inCatalog(declared);
    };
  }

  private static @Nullable Type arrayOf(@Nullable Type element) {
    return element == null || element.isArray() ? null : element.array();
  }

  private Type element() {
    if (element == null) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "could not determine polymorphic type because input has type unknown");
    }
    return element;
  }
}

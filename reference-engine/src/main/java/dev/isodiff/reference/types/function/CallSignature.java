package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;

/**
 * The name and the concrete types of a resolved call, by which {@link FunctionLibrary} finds its
 * implementation.
 */
record CallSignature(String name, List<Type> parameters, Type result) {
  int arity() {
    return parameters.size();
  }

  Type type(int index) {
    return parameters.get(index);
  }

  /** Whether there is such a parameter, and it has this base type. */
  boolean has(int index, TypeKind kind) {
    return index < arity() && type(index).is(kind);
  }

  /** Whether a parameter or the result has such a type. */
  boolean mentions(Predicate<Type> test) {
    for (Type parameter : parameters) {
      if (test.test(parameter)) {
        return true;
      }
    }
    return test.test(result);
  }

  /** Whether the parameters and the result are all scalars of such a kind. */
  boolean allAre(Predicate<TypeKind> test) {
    return !mentions(type -> type.isArray() || !test.test(type.kind()));
  }

  /** The types as in messages: {@code integer, text}. */
  static String describe(List<Type> types) {
    StringJoiner names = new StringJoiner(", ");
    for (Type type : types) {
      names.add(type.displayName());
    }
    return names.toString();
  }
}

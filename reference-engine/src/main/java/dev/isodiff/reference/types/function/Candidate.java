package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.catalog.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An overload in the running, with the catalog name of the type that it wants for each argument.
 */
record Candidate<T>(T overload, List<String> parameters) {
  static List<Candidate<Signature>> among(List<Signature> signatures, int arguments) {
    List<Candidate<Signature>> candidates = new ArrayList<>();
    for (Signature signature : signatures) {
      List<String> parameters = signature.parametersFor(arguments);
      // A variadic signature yields to a plain one that takes the same types.
      if (parameters != null && !(signature.variadic() && hasPlain(signatures, parameters))) {
        candidates.add(new Candidate<>(signature, parameters));
      }
    }
    return candidates;
  }

  private static boolean hasPlain(List<Signature> signatures, List<String> parameters) {
    return signatures.stream()
        .anyMatch(other -> !other.variadic() && other.parameters().equals(parameters));
  }

  static List<String> names(List<Type> types) {
    List<String> names = new ArrayList<>();
    for (Type type : types) {
      names.add(type.catalogName());
    }
    return names;
  }

  /** Makes the winner's types concrete, or gives null if we lack one of them. */
  static @Nullable CallSignature bind(
      String name, Candidate<Signature> winner, List<Type> arguments) {
    Polymorphism match = Objects.requireNonNull(Polymorphism.match(arguments, winner.parameters));
    List<Type> types = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      String declared = winner.parameters.get(i);
      Type type = declared.equals("any") ? arguments.get(i) : match.concrete(declared);
      if (type == null) {
        return null;
      }
      types.add(type);
    }
    Type result = match.concrete(winner.overload.result());
    return result == null ? null : new CallSignature(name, List.copyOf(types), result);
  }
}

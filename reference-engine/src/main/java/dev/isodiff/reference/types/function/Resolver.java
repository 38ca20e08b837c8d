package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.catalog.Builtins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * PostgreSQL's choice among overloads ({@code func_select_candidate}), in the steps of the manual's
 * "Type Conversion" chapter.
 */
final class Resolver {
  private Resolver() {}

  static <T> List<Candidate<T>> exact(List<Candidate<T>> candidates, List<Type> arguments) {
    List<String> names = Candidate.names(arguments);
    List<Candidate<T>> exact = new ArrayList<>();
    for (Candidate<T> candidate : candidates) {
      if (candidate.parameters().equals(names)) {
        exact.add(candidate);
      }
    }
    return exact;
  }

  /** The best candidates: none if none fits, several if the call is ambiguous. */
  static <T> List<Candidate<T>> best(List<Candidate<T>> candidates, List<Type> arguments) {
    List<Candidate<T>> left = exact(candidates, arguments);
    if (!left.isEmpty()) {
      return left;
    }
    left = fitting(candidates, arguments);
    left = mostMatches(left, arguments, false);
    left = mostMatches(left, arguments, true);
    if (left.size() > 1 && arguments.contains(Type.UNKNOWN)) {
      left = byCategoryOfUnknowns(left, arguments);
    }
    if (left.size() > 1 && arguments.contains(Type.UNKNOWN)) {
      left = withUnknownsLikeTheRest(left, arguments);
    }
    return left;
  }

  private static <T> List<Candidate<T>> fitting(
      List<Candidate<T>> candidates, List<Type> arguments) {
    List<Candidate<T>> fitting = new ArrayList<>();
    for (Candidate<T> candidate : candidates) {
      if (Polymorphism.match(arguments, candidate.parameters()) != null) {
        fitting.add(candidate);
      }
    }
    return fitting;
  }

  private static <T> List<Candidate<T>> mostMatches(
      List<Candidate<T>> candidates, List<Type> arguments, boolean orPreferred) {
    List<Candidate<T>> best = new ArrayList<>();
    int most = 0;
    for (Candidate<T> candidate : candidates) {
      int matches = 0;
      for (int i = 0; i < arguments.size(); i++) {
        String given = arguments.get(i).catalogName();
        String wanted = candidate.parameters().get(i);
        if (!arguments.get(i).is(TypeKind.UNKNOWN)
            && (wanted.equals(given) || (orPreferred && isPreferredFor(wanted, given)))) {
          matches++;
        }
      }
      if (matches > most) {
        best.clear();
        most = matches;
      }
      if (matches == most) {
        best.add(candidate);
      }
    }
    return best;
  }

  private static boolean isPreferredFor(String wanted, String given) {
    return Builtins.isPreferred(wanted) && Builtins.category(wanted) == Builtins.category(given);
  }

  private static <T> List<Candidate<T>> byCategoryOfUnknowns(
      List<Candidate<T>> candidates, List<Type> arguments) {
    List<Candidate<T>> kept = new ArrayList<>(candidates);
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).is(TypeKind.UNKNOWN)) {
        List<String> wanted = new ArrayList<>();
        for (Candidate<T> candidate : candidates) {
          wanted.add(candidate.parameters().get(i));
        }
        List<String> favoured = favouredForUnknown(wanted);
        if (favoured.isEmpty()) {
          return candidates;
        }
        int position = i;
        kept.removeIf(candidate -> !favoured.contains(candidate.parameters().get(position)));
      }
    }
    return kept.isEmpty() ? candidates : kept;
  }

  /** The string types, or else all if they share a category; of those, the preferred if any. */
  private static List<String> favouredForUnknown(List<String> types) {
    List<String> favoured = ofCategory(types, Builtins.STRING_CATEGORY);
    if (favoured.isEmpty()) {
      favoured = ofCategory(types, Builtins.category(types.get(0)));
      if (favoured.size() < types.size()) {
        return List.of();
      }
    }
    List<String> preferred = new ArrayList<>(favoured);
    preferred.removeIf(type -> !Builtins.isPreferred(type));
    return preferred.isEmpty() ? favoured : preferred;
  }

  private static List<String> ofCategory(List<String> types, char category) {
    List<String> members = new ArrayList<>(types);
    members.removeIf(type -> Builtins.category(type) != category);
    return members;
  }

  private static <T> List<Candidate<T>> withUnknownsLikeTheRest(
      List<Candidate<T>> candidates, List<Type> arguments) {
    List<Type> known = new ArrayList<>(arguments);
    known.removeIf(Type.UNKNOWN::equals);
    if (known.isEmpty() || Collections.frequency(known, known.get(0)) < known.size()) {
      return candidates;
    }
    List<Candidate<T>> fitting =
        fitting(candidates, Collections.nCopies(arguments.size(), known.get(0)));
    return fitting.size() == 1 ? fitting : candidates;
  }
}

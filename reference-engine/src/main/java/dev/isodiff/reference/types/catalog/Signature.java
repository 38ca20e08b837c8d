package dev.isodiff.reference.types.catalog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code pg_proc} or {@code pg_operator}, with types by their catalog names.
 *
 * @param form {@code f} for a plain function, {@code s} for one that returns a set, {@code a} for
 *     an aggregate and {@code w} for a window function
 * @param defaults how many of the last parameters may be left out
 */
public record Signature(
    List<String> parameters,
    String result,
    char form,
    boolean strict,
    char volatility,
    int defaults,
    boolean variadic) {

  /** The type that each of so many arguments must have, or null if the count does not fit. */
  public @Nullable List<String> parametersFor(int count) {
    int declared = parameters.size();
    if (variadic && count >= declared) {
      String last = parameters.get(declared - 1);
      List<String> expanded = new ArrayList<>(parameters.subList(0, declared - 1));
      String each = last.startsWith("_") ? last.substring(1) : last;
      expanded.addAll(Collections.nCopies(count - declared + 1, each));
      return expanded;
    }
    return count <= declared && count >= declared - defaults ? parameters.subList(0, count) : null;
  }
}

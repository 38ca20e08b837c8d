package dev.isodiff.reference.system;

import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of a system view or function, in order. */
final class ViewColumns {
  private final List<String> names = new ArrayList<>();
  private final List<Type> types = new ArrayList<>();
  private final Set<String> uncertain = new HashSet<>();

  ViewColumns add(Type type, String... added) {
    for (String name : added) {
      names.add(name);
      types.add(type);
    }
    return this;
  }

  /**
   * A column whose value the engine may not know. A row then holds an {@code Unsupported} there.
   */
  ViewColumns addUncertain(Type type, String name) {
    uncertain.add(name);
    return add(type, name);
  }

  Set<String> uncertain() {
    return uncertain;
  }

  /** A column that is not named is null. */
  @Nullable Object[] row(Map<String, Object> values) {
    return names.stream().map(values::get).toArray();
  }

  TableFunction function(List<Type> parameters, TableFunction.Body body) {
    return new TableFunction(parameters, names, types, uncertain, Volatility.VOLATILE, body);
  }
}

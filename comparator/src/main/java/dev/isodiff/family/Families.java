package dev.isodiff.family;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * The families that {@code META-INF/services/dev.isodiff.family.Family} lists, in its order. Since
 * they are loaded by name, no class has to depend on one.
 */
public final class Families {
  private static final List<Family> ALL =
      ServiceLoader.load(Family.class, Family.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Families() {}

  public static List<Family> all() {
    return ALL;
  }

  /** Those that implement an interface. */
  public static <T> List<T> all(Class<T> kind) {
    return ALL.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public static List<ServerFamily> servers() {
    return all(ServerFamily.class);
  }

  /** The family of the reference engine. */
  public static BuiltInFamily builtIn() {
    return all(BuiltInFamily.class).get(0);
  }

  /** The family with that {@link Family#id}. */
  public static Optional<Family> named(String id) {
    return ALL.stream().filter(family -> family.id().equals(id)).findFirst();
  }
}

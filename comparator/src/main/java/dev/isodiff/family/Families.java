package dev.isodiff.family;

import dev.isodiff.scenario.Flavor;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * The families that {@code META-INF/services/dev.isodiff.family.Family} lists, in its order. Since
 * they are loaded by name, no class has to depend on one.
 */
public final class Families {
  private static final List<Family> ALL =
      checked(
          ServiceLoader.load(Family.class, Family.class.getClassLoader()).stream()
              .map(ServiceLoader.Provider::get)
              .toList());

  private Families() {}

  /** Refuses a list in which one family could be taken for another. */
  static List<Family> checked(List<Family> families) {
    if (families.stream().map(Family::id).distinct().count() < families.size()
        || families.stream().map(Family::product).distinct().count() < families.size()) {
      throw new IllegalStateException("each family needs an id and a product of its own");
    }
    if (families.stream().filter(BuiltInFamily.class::isInstance).count() != 1) {
      throw new IllegalStateException("the reference engine must be the only built-in family");
    }
    return families;
  }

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

  /** The family of the servers that the reference engine models. */
  public static ServerFamily modelled() {
    return serverOf(builtIn().flavor());
  }

  /** The family of the servers that take that flavor's lines. */
  public static ServerFamily serverOf(Flavor flavor) {
    return servers().stream()
        .filter(family -> family.flavor().equals(flavor))
        .findFirst()
        .orElseThrow();
  }

  /** Those that a command starts when the user names no engine. */
  public static List<Family> defaults() {
    return ALL.stream().filter(Family::runsByDefault).toList();
  }

  /** The family with that {@link Family#id}. */
  public static Optional<Family> named(String id) {
    return ALL.stream().filter(family -> family.id().equals(id)).findFirst();
  }
}

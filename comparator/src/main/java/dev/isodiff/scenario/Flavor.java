package dev.isodiff.scenario;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Whom a line of a script is for: the word between the brackets of {@code A[postgres]:}. It is
 * finer than a {@link Dialect}, since MariaDB reads SQL as MySQL does but can have lines of its
 * own. Each is made once, by its family.
 */
public final class Flavor {
  /** Tells this package which flavors there are, without making it depend on the families. */
  public interface Registry {
    List<Flavor> flavors();
  }

  /** Loaded on first use, because loading the families makes flavors. */
  private static final class Registered {
    static final List<Flavor> ALL =
        ServiceLoader.load(Registry.class, Registry.class.getClassLoader())
            .findFirst()
            .orElseThrow()
            .flavors();
  }

  private final List<String> names;
  private final Dialect dialect;
  private final Optional<Flavor> parent;
  private final List<String> commentMarks;

  /**
   * A family's flavor.
   *
   * @param names the id, then any other spelling that a script may use
   * @param parent the flavor whose lines it takes where it has none of its own
   * @param commentMarks how the executable comments that it runs begin
   */
  public Flavor(
      List<String> names, Dialect dialect, Optional<Flavor> parent, List<String> commentMarks) {
    if (parent.flatMap(Flavor::parent).isPresent()) {
      throw new IllegalArgumentException("the parent of " + names + " has a parent itself");
    }
    this.names = List.copyOf(names);
    this.dialect = dialect;
    this.parent = parent;
    this.commentMarks = List.copyOf(commentMarks);
  }

  /** Every flavor, in the order in which the families are registered. */
  public static List<Flavor> all() {
    return Registered.ALL;
  }

  /** The built-in engine's flavor. Its dialect decides where a line without brackets ends. */
  public static Flavor base() {
    return all().get(0);
  }

  /** The flavor with that id or other spelling, in lower case. */
  public static Optional<Flavor> named(String name) {
    return all().stream().filter(flavor -> flavor.names.contains(name)).findFirst();
  }

  /** The ids of them all, for a message. */
  public static String ids() {
    return all().stream().map(Flavor::id).collect(joining(", "));
  }

  /** Every dialect once, in the order of {@link #all}. */
  public static List<Dialect> dialects() {
    return all().stream().map(Flavor::dialect).distinct().toList();
  }

  public String id() {
    return names.get(0);
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The flavor whose lines it takes where it has none of its own. */
  public Optional<Flavor> parent() {
    return parent;
  }

  /** Its parent, or itself if it has none. */
  public Flavor root() {
    return parent.orElse(this);
  }

  public boolean inheritsFrom(Flavor other) {
    return parent.equals(Optional.of(other));
  }

  /** Whether its servers run the executable comment that opens with this text. */
  public boolean runsComment(String opening) {
    return commentMarks.stream().anyMatch(opening::startsWith);
  }

  @Override
  public String toString() {
    return id();
  }
}

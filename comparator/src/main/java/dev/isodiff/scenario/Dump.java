package dev.isodiff.scenario;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Plain SQL in one dialect that is a part of the set-up: an included file, or a dump in the
 * scenario itself. The session that runs it ends with it.
 *
 * @param file the included file as messages name it, or empty
 * @param includers the included files that lead to it, outermost first
 * @param line the scenario's line that includes it, or on which it starts
 * @param flavor whom it is for, if not for every engine
 */
public record Dump(
    Optional<String> file,
    List<String> includers,
    int line,
    Optional<Flavor> flavor,
    Dialect dialect) {
  /** The line above a dump that its own text would not give away. */
  public static final Pattern BEGIN =
      Pattern.compile("(?m)^-- begin dump(?:\\[(?<flavor>\\w++)]|: (?<dialect>\\w++))\\h*+$");

  /** The line below such a dump. */
  public static final String END = "-- end dump";

  /** A line of a dump, counted in the file that holds it. */
  public record Line(Dump dump, int number) {
    /** As in {@code shop.sql:12}, if it is in an included file. */
    public Optional<String> included() {
      return dump.file().map(file -> file + ":" + number);
    }
  }
}

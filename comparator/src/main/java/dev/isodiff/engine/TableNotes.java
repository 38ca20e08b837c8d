package dev.isodiff.engine;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What an engine says of a run's final tables, by their names.
 *
 * @param untouched those of a large set-up that the run neither wrote nor is known to have read
 * @param setAside those whose rows the reference engine does not know, and so leaves out
 */
public record TableNotes(Set<String> untouched, Set<String> setAside) {
  public static final TableNotes NONE = new TableNotes(Set.of(), Set.of());

  /** Names count in any letter case, since only some engines fold them. */
  public TableNotes {
    untouched = inLowerCase(untouched);
    setAside = inLowerCase(setAside);
  }

  private static Set<String> inLowerCase(Set<String> names) {
    return names.isEmpty()
        ? Set.of()
        : names.stream()
            .map(it -> it.toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());
  }

  public boolean isUntouched(String table) {
    return !untouched.isEmpty() && untouched.contains(table.toLowerCase(Locale.ROOT));
  }

  public boolean isSetAside(String table) {
    return !setAside.isEmpty() && setAside.contains(table.toLowerCase(Locale.ROOT));
  }
}

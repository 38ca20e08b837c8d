package dev.isodiff.translation.schema;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * Something in the set-up that another engine does not get.
 *
 * @param title such as "the trigger audit on account"
 * @param name by which a dialect line can supply it
 * @param relation a statement that depends on it has this name in it
 * @param words it also has one of these, in lower case; if there are none, the name is enough
 */
public record Untranslated(
    String title, String reason, String name, String relation, Set<String> words) {
  public static final String NO_EQUIVALENT = "it has no equivalent";

  /** The words of the statements that add or change rows. */
  public static final Set<String> WRITES = Set.of("insert", "update", "replace", "merge");

  /** The words of the statements that add, change or remove rows. */
  public static final Set<String> CHANGES =
      Set.of("insert", "update", "replace", "merge", "delete", "truncate");

  /** An object that only matters to a statement that names it, such as a procedure. */
  public static Untranslated named(String kind, String name, String reason) {
    return new Untranslated("the " + kind + " " + name, reason, name, name, Set.of());
  }

  /** A trigger on those events, which are given in lower case. */
  public static Untranslated trigger(String name, RelationName table, Collection<String> events) {
    Set<String> words = new HashSet<>(events);
    words.add("merge");
    if (events.contains("insert") || events.contains("delete")) {
      words.add("replace");
    }
    return new Untranslated(
        "the trigger " + name + " on " + table, NO_EQUIVALENT, name, table.name(), words);
  }
}

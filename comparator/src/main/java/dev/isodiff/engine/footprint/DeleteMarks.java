package dev.isodiff.engine.footprint;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells from a script's words whether InnoDB may mark index records as deleted. Such a record takes
 * locks and bounds gaps until it is purged. An update marks one only if it changes a key.
 */
public final class DeleteMarks {
  private static final Pattern DELETE = Pattern.compile("\\b(delete|replace)\\b(?! ?\\()");
  private static final Pattern UPDATE = Pattern.compile("(?<!\\bfor )\\bupdate\\b");

  /** A column that changes without being assigned. */
  private static final Pattern DERIVED = Pattern.compile("\\bas ?\\( ?(?!select)|\\bon update\\b");

  private static final Pattern CHANGE = Pattern.compile("(?i)\\b(delete|replace|update)\\b");

  private static final Pattern LENGTH = Pattern.compile("\\( ?\\d+ ?(, ?\\d+ ?)?\\)");
  private static final String NAME = "([^\\s(),.;=]++)";
  private static final Pattern ASSIGNED =
      Pattern.compile("(?:\\bset |\\bupdate |, ?)(?:\\w+\\.)?" + NAME + " ?:?=");
  private static final Pattern KEY_COLUMN =
      Pattern.compile(
          "(?:[(,]|\\b(?:add|modify|column)) ?(?="
              + NAME
              + " [^,;]*\\b(?:key|unique|references|serial)\\b)");
  private static final Pattern KEY_LIST =
      Pattern.compile("\\b(?:key|index|unique)\\b[^(),;]*\\(([^;)]*)");

  private DeleteMarks() {}

  /** Whether that request may make one, or define a trigger or routine that does. */
  public static boolean mayComeFrom(String sql) {
    return CHANGE.matcher(sql).find();
  }

  /** The text is in lower case, with single blanks. */
  static boolean arePossibleIn(String text) {
    if (DELETE.matcher(text).find()) {
      return true;
    }
    String plain = LENGTH.matcher(text.replace("`", "")).replaceAll("");
    if (!UPDATE.matcher(plain).find()) {
      return false;
    }
    Set<String> keys = keyColumns(plain);
    return DERIVED.matcher(plain).find()
        || ASSIGNED.matcher(plain).results().anyMatch(column -> keys.contains(column.group(1)));
  }

  private static Set<String> keyColumns(String text) {
    Set<String> names = new HashSet<>();
    KEY_COLUMN.matcher(text).results().forEach(column -> names.add(column.group(1)));
    KEY_LIST
        .matcher(text)
        .results()
        .flatMap(list -> Pattern.compile(NAME).matcher(list.group(1)).results())
        .forEach(column -> names.add(column.group()));
    return names;
  }
}

package dev.isodiff.analysis.experiment;

import dev.isodiff.application.FinishedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One part of an outcome: a changed row, or a session's ending. Its values are cut out, so that the
 * generated ones can be renamed.
 *
 * @param shape its text without the values
 */
record OutcomeFact(String shape, List<Value> values) {
  private static final Pattern VALUE =
      Pattern.compile(
          "(?<time>\\d{4}-\\d\\d-\\d\\d[ T]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?|\\b1\\d{12}\\b)"
              + "|(?<uuid>\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\b\\p{XDigit}{32}\\b)"
              + "|(?<!\\p{Alnum})\\p{Alpha}*+\\d\\p{Alnum}*");

  /** What a value looks like. Only a second run can show that it was generated. */
  enum Form {
    TIME,
    UUID,
    OTHER
  }

  /**
   * Where a value stands: in which column, in a text of which shape, and as which of its values.
   */
  record Place(String table, String column, String shape, int position) {}

  record Value(Place place, Form form, String text) {}

  static List<OutcomeFact> of(FinishedRun run, Set<String> leftOut) {
    List<OutcomeFact> facts = new ArrayList<>();
    run.endings()
        .forEach(
            (session, ending) -> {
              if (!leftOut.contains(session)) {
                facts.add(
                    new OutcomeFact(
                        session + " " + shapeOf(ending.words()),
                        valuesIn("", session, ending.words())));
              }
            });
    for (FinishedRun.RowChange row : run.changes()) {
      StringBuilder shape = new StringBuilder(row.added() ? "+" : "-").append(row.table());
      List<Value> values = new ArrayList<>();
      for (int index = 0; index < row.columns().size(); index++) {
        String cell = row.values().get(index);
        shape.append(cell == null ? "\0null" : "\0'" + shapeOf(cell));
        values.addAll(
            cell == null ? List.of() : valuesIn(row.table(), row.columns().get(index), cell));
      }
      facts.add(new OutcomeFact(shape.toString(), values));
    }
    return facts;
  }

  static String shapeOf(String text) {
    return VALUE.matcher(text).replaceAll("\1");
  }

  static List<Value> valuesIn(String table, String column, String text) {
    List<Value> values = new ArrayList<>();
    String shape = shapeOf(text);
    for (Matcher found = VALUE.matcher(text); found.find(); ) {
      Form form =
          found.group("time") != null
              ? Form.TIME
              : found.group("uuid") != null ? Form.UUID : Form.OTHER;
      values.add(
          new Value(
              new Place(table, column.toLowerCase(Locale.ROOT), shape, values.size()),
              form,
              found.group()));
    }
    return values;
  }

  static boolean has(Form form, String text) {
    return valuesIn("", "", text).stream().anyMatch(value -> value.form() == form);
  }
}

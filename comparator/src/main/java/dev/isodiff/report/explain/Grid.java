package dev.isodiff.report.explain;

import dev.isodiff.report.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One table of a stepper, such as the row versions or the locks. It can mark what has changed since
 * the step before.
 *
 * @param kind what it shows, as a word for a style sheet
 * @param note what a reader needs to know besides; may be empty
 */
public record Grid(String kind, String title, String note, List<Cell> headings, List<Row> rows) {
  private static final int MOST_ROWS = 40;

  /** How a row compares with the step before. */
  public enum Age {
    KEPT,
    NEW,
    GONE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A row.
   *
   * @param key what it has in common with the same row at another step
   * @param faint whether it no longer counts, as a dead version does not
   */
  public record Row(String key, List<Cell> cells, Age age, boolean faint) {
    static Row of(String key, List<Cell> cells) {
      return new Row(key, cells, Age.KEPT, false);
    }

    Row aged(Age other) {
      return new Row(key, cells, other, faint);
    }

    /** With the cells marked that differ from those of the earlier row. */
    Row since(Row earlier) {
      List<Cell> marked = new ArrayList<>();
      for (Cell cell : cells) {
        marked.add(cell.since(earlier.cells.get(marked.size())));
      }
      return new Row(key, marked, age, faint);
    }

    boolean isChanged() {
      return age != Age.KEPT || cells.stream().anyMatch(cell -> cell.changed || cell.detailChanged);
    }
  }

  /**
   * A cell.
   *
   * @param detail a few smaller words after the text; may be empty
   * @param look a word for a style sheet; may be empty
   */
  public record Cell(
      String text, String detail, String look, boolean changed, boolean detailChanged) {
    static Cell of(String text) {
      return of(text, "", "");
    }

    static Cell of(String text, String detail, String look) {
      return new Cell(text, detail, look, false, false);
    }

    Cell marked() {
      return new Cell(text, detail, look, true, false);
    }

    private Cell since(Cell earlier) {
      boolean same = text.equals(earlier.text);
      return new Cell(text, detail, look, !same, same && !detail.equals(earlier.detail));
    }
  }

  static List<Cell> headings(String... texts) {
    return Stream.of(texts).map(Cell::of).toList();
  }

  public boolean isChanged() {
    return rows.stream().anyMatch(Row::isChanged);
  }

  /** With what differs from the earlier grid marked, and its lost rows at the end. */
  Grid since(Grid earlier) {
    Map<String, Row> before = earlier.byKey();
    List<Row> marked = new ArrayList<>();
    for (Row row : rows) {
      Row old = before.remove(row.key);
      marked.add(old == null ? row.aged(Age.NEW) : row.since(old));
    }
    before.values().forEach(row -> marked.add(row.aged(Age.GONE)));
    int hidden = marked.size() - MOST_ROWS;
    return hidden <= 0
        ? new Grid(kind, title, note, headings, marked)
        : new Grid(
            kind,
            title,
            (note + " " + Text.count(hidden, "row") + " left out.").strip(),
            headings,
            marked.subList(0, MOST_ROWS));
  }

  Map<String, Row> byKey() {
    Map<String, Row> byKey = new LinkedHashMap<>();
    rows.forEach(row -> byKey.put(row.key, row));
    return byKey;
  }
}

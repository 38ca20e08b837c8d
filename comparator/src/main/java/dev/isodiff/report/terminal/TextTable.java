package dev.isodiff.report.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A table whose widest columns wrap until it fits the terminal. */
public final class TextTable {
  private static final String GAP = "  ";
  private static final int NARROWEST_COLUMN = 8;

  /** Text, perhaps of several lines. */
  public record Cell(String text, Style style) {
    public static Cell of(String text) {
      return new Cell(text, Style.PLAIN);
    }
  }

  private final List<Cell> headings;
  private final List<List<Cell>> rows = new ArrayList<>();

  public TextTable(List<String> headings) {
    this.headings = headings.stream().map(heading -> new Cell(heading, Style.STRONG)).toList();
  }

  public void add(List<Cell> row) {
    if (row.size() != headings.size()) {
      throw new IllegalArgumentException("a row needs " + headings.size() + " cells: " + row);
    }
    rows.add(List.copyOf(row));
  }

  public void addPlain(List<String> row) {
    add(row.stream().map(Cell::of).toList());
  }

  public void print(Terminal terminal) {
    int[] widths = widths(terminal.width());
    print(terminal, headings, widths);
    print(
        terminal,
        IntStream.of(widths).mapToObj(width -> new Cell("─".repeat(width), Style.QUIET)).toList(),
        widths);
    rows.forEach(row -> print(terminal, row, widths));
  }

  private int[] widths(int available) {
    int[] widths = new int[headings.size()];
    int[] words = new int[headings.size()];
    measure(headings, widths, words, available);
    rows.forEach(row -> measure(row, widths, words, available));
    int excess = IntStream.of(widths).sum() + GAP.length() * (widths.length - 1) - available;
    for (; excess > 0; excess--) {
      // Breaking a word is the last resort: it may be a name that the reader wants to copy.
      int column = widest(widths, at -> widths[at] > Math.max(words[at], NARROWEST_COLUMN));
      column = column < 0 ? widest(widths, at -> widths[at] > NARROWEST_COLUMN) : column;
      if (column < 0) {
        break;
      }
      widths[column]--;
    }
    return widths;
  }

  private static int widest(int[] widths, IntPredicate eligible) {
    return IntStream.range(0, widths.length)
        .filter(eligible)
        .reduce((best, next) -> widths[next] >= widths[best] ? next : best)
        .orElse(-1);
  }

  private static void measure(List<Cell> row, int[] widths, int[] words, int available) {
    for (int column = 0; column < widths.length; column++) {
      for (String line : Cells.wrap(row.get(column).text(), available)) {
        widths[column] = Math.max(widths[column], Cells.width(line));
        for (String word : line.split(" ", -1)) {
          words[column] = Math.max(words[column], Math.min(Cells.width(word), available / 2));
        }
      }
    }
  }

  private static void print(Terminal terminal, List<Cell> row, int[] widths) {
    List<List<String>> wrapped =
        IntStream.range(0, widths.length)
            .mapToObj(column -> Cells.wrap(row.get(column).text(), widths[column]))
            .toList();
    int height = wrapped.stream().mapToInt(List::size).max().orElse(0);
    for (int index = 0; index < height; index++) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String text = index < wrapped.get(column).size() ? wrapped.get(column).get(index) : "";
        line.append(terminal.paint(text, row.get(column).style()))
            .append(" ".repeat(Math.max(widths[column] - Cells.width(text), 0)))
            .append(GAP);
      }
      terminal.out().println(line.toString().stripTrailing());
    }
  }
}

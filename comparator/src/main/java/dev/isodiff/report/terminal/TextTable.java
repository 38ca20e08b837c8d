package dev.isodiff.report.terminal;

import java.util.ArrayList;
import java.util.List;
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

  /** The first column gives way last: it holds the names that a reader wants to copy. */
  private int[] widths(int available) {
    int[] widths = new int[headings.size()];
    measure(headings, widths, available);
    rows.forEach(row -> measure(row, widths, available));
    int excess = IntStream.of(widths).sum() + GAP.length() * (widths.length - 1) - available;
    for (; excess > 0; excess--) {
      int widest =
          IntStream.range(0, widths.length)
              .filter(column -> column > 0 || widths[0] > available / 2)
              .reduce((best, next) -> widths[next] >= widths[best] ? next : best)
              .orElse(0);
      if (widths[widest] <= NARROWEST_COLUMN) {
        break;
      }
      widths[widest]--;
    }
    return widths;
  }

  private static void measure(List<Cell> row, int[] widths, int available) {
    for (int column = 0; column < widths.length; column++) {
      for (String line : Cells.wrap(row.get(column).text(), available)) {
        widths[column] = Math.max(widths[column], Cells.width(line));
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

package dev.isodiff.scenario.paste;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a table's rows into cells as its header is cut: at bars, at tabs, or by alignment. */
final class Columns {
  private static final Pattern CHUNK = Pattern.compile("\\S.*?(?=  |$)");
  private static final int TAB_STOP = 8;

  private final String header;
  private final List<String> titles;

  Columns(String written) {
    String line = withBars(written).stripTrailing();
    // Jira doubles the bars of a header.
    this.header = line.strip().startsWith("||") ? line.replace("||", "|") : line;
    this.titles =
        hasBars() || hasTabs()
            ? split(header, hasBars() ? "\\|" : "\t")
            : chunks(header).stream().map(MatchResult::group).toList();
  }

  List<String> titles() {
    return titles;
  }

  boolean hasBars() {
    return header.contains("|");
  }

  private boolean hasTabs() {
    return header.contains("\t") && !header.contains("\t\t");
  }

  /** Whether a line below the header is no longer a row. */
  boolean endsAt(String line) {
    return line.startsWith(Markdown.FENCE)
        || (header.strip().startsWith("|") && !withBars(line).contains("|") && !isRule(line));
  }

  static boolean isRule(String line) {
    return line.matches("[-=+|:_ \\t\\u2500-\\u257F]*+");
  }

  /** As many cells as there are titles; empty if the row cannot be cut so. */
  Optional<List<String>> cells(String written) {
    String row = withBars(written);
    if (!hasBars() && !(hasTabs() && (row.contains("\t") || !row.startsWith(" ")))) {
      return Optional.of(aligned(expandTabs(row)));
    }
    List<String> cells = hasBars() ? atBars(row) : split(row.stripTrailing(), "\t");
    if (cells.size() > titles.size()) {
      return Optional.empty();
    }
    List<String> padded = new ArrayList<>(cells);
    while (padded.size() < titles.size()) {
      padded.add("");
    }
    return Optional.of(padded);
  }

  /** A cell may hold bars of its own: in {@code a || b}, or in a pasted result. */
  private List<String> atBars(String row) {
    List<String> cells = split(row, "(?<!\\\\)\\|");
    if (cells.size() > titles.size()) {
      cells = underTheHeadersBars(row).orElseGet(() -> split(row, "(?<![\\\\|])\\|(?!\\|)"));
    }
    return cells.stream().map(cell -> cell.replace("\\|", "|")).toList();
  }

  private Optional<List<String>> underTheHeadersBars(String row) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int bar = header.indexOf('|'); bar >= 0; bar = header.indexOf('|', bar + 1)) {
      if (!row.startsWith("|", bar)) {
        return Optional.empty();
      }
      cells.add(row.substring(start, bar).strip());
      start = bar + 1;
    }
    cells.add(row.substring(start).strip());
    return Optional.of(cells);
  }

  private List<String> aligned(String row) {
    List<MatchResult> heads = chunks(header);
    String[] cells = new String[heads.size()];
    Arrays.fill(cells, "");
    int column = 0;
    for (MatchResult chunk : chunks(partedAtColumns(row, heads))) {
      // Two spaces inside a long statement do not move the rest of it to the next column.
      boolean mayMove =
          cells[column].isEmpty()
              || !Prose.isSql(cells[column].strip())
              || cells[column].contains(";")
              || Prose.isSql(chunk.group());
      while (column + 1 < heads.size()
          && (chunk.start() == heads.get(column + 1).start()
              || (mayMove
                  && chunk.start() * 2
                      >= heads.get(column).end() + heads.get(column + 1).start()))) {
        column++;
      }
      cells[column] += row.substring(chunk.start(), Math.min(chunk.end() + 2, row.length()));
    }
    return Arrays.stream(cells).map(String::strip).toList();
  }

  /** A statement that fills its column leaves one space before the next. */
  private static String partedAtColumns(String row, List<MatchResult> heads) {
    StringBuilder parted = new StringBuilder(row);
    for (MatchResult head : heads) {
      if (row.startsWith("; ", head.start() - 2)) {
        parted.setCharAt(head.start() - 2, ' ');
      }
    }
    return parted.toString();
  }

  private static List<MatchResult> chunks(String line) {
    Matcher chunk = CHUNK.matcher(expandTabs(line));
    return chunk.results().toList();
  }

  private static List<String> split(String row, String separator) {
    return Arrays.stream(row.split(separator, -1)).map(String::strip).toList();
  }

  private static String withBars(String line) {
    return line.replace('│', '|').replace('┃', '|').replace('║', '|').replace('\u00A0', ' ');
  }

  private static String expandTabs(String line) {
    StringBuilder expanded = new StringBuilder();
    for (int index = 0; index < line.length(); index++) {
      char c = line.charAt(index);
      expanded.append(c == '\t' ? " ".repeat(TAB_STOP - expanded.length() % TAB_STOP) : c);
    }
    return expanded.toString();
  }
}

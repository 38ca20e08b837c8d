package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.paste.Findings.Shape;
import dev.isodiff.scenario.paste.Item.Lead;
import dev.isodiff.scenario.paste.SessionName.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table with a column for each session, or with one for the session and one for the SQL. */
final class StepTable {
  private static final int LONGEST_HEADER = 400;
  private static final Pattern WHO =
      Pattern.compile(
          "(?i)\\W*+(?:who|%s|%s|client|thread)\\W*+"
              .formatted(SessionName.SESSION_WORDS, SessionName.TRANSACTION_WORDS));
  private static final Pattern WHAT =
      Pattern.compile(
          "(?i)\\W*+(?:sql(?: statement)?|statement|query|command|action|operation)s?\\W*+");
  private static final Pattern ABOUT =
      Pattern.compile("(?i).*(?:note|comment|remark|result|output|explan|descri|effect|lock).*");

  private final Columns columns;
  private final Dialect dialect;
  private final Findings findings;
  private final Map<String, SessionName> sessions = new LinkedHashMap<>();
  private final Map<String, List<Line>> cellsBySession = new LinkedHashMap<>();
  private final List<Item> items = new ArrayList<>();

  private StepTable(Columns columns, Dialect dialect, Findings findings) {
    this.columns = columns;
    this.dialect = dialect;
    this.findings = findings;
  }

  /** Reads the tables among the lines, and the lines around them. */
  static List<Item> readAround(List<Line> lines, Dialect dialect, Findings findings) {
    List<Item> items = new ArrayList<>();
    int from = 0;
    for (int index = 0; index < lines.size(); index++) {
      Optional<Columns> header = header(lines.get(index));
      if (header.isEmpty() || index < from || isAnAnswer(lines, index, header.get())) {
        continue;
      }
      int end = index + 1;
      while (end < lines.size() && !header.get().endsAt(lines.get(end).plain())) {
        end++;
      }
      items.addAll(LineReader.read(lines.subList(from, index), dialect, findings));
      findings.saw(Shape.TABLE);
      items.addAll(
          new StepTable(header.get(), dialect, findings).read(lines.subList(index + 1, end)));
      // What follows a table belongs to none of its columns.
      items.add(new Item.Switch(lines.get(end - 1).number(), new SessionName("", "", Kind.EVERY)));
      from = end;
    }
    items.addAll(LineReader.read(lines.subList(from, lines.size()), dialect, findings));
    return items;
  }

  /** A query's result may have the columns A and B too. */
  private static boolean isAnAnswer(List<Line> lines, int index, Columns header) {
    return lines.subList(index + 1, Math.min(index + 9, lines.size())).stream()
        .takeWhile(line -> !header.endsAt(line.plain()))
        .filter(line -> !header.hasBars() || line.plain().matches(".*[|│┃║].*"))
        .flatMap(line -> header.cells(line.text()).orElse(List.of(line.plain())).stream())
        .noneMatch(cell -> cell.matches("(?i).*\\b(?:" + Prose.VERBS + ")\\b.*"));
  }

  private static Optional<Columns> header(Line line) {
    String text = line.text().replaceAll("--(?= [A-Z])", "  ");
    if (text.length() > LONGEST_HEADER
        || text.contains(";")
        || !text.strip().matches(".*(?:[|│┃║\\t]|  ).*")) {
      return Optional.empty();
    }
    Columns columns = new Columns(text);
    long named =
        columns.titles().stream()
            .flatMap(title -> session(title).stream())
            .map(SessionName::key)
            .distinct()
            .count();
    return named > 1 || (find(columns, WHO) >= 0 && find(columns, WHAT) >= 0)
        ? Optional.of(columns)
        : Optional.empty();
  }

  private static int find(Columns columns, Pattern title) {
    return IntStream.range(0, columns.titles().size())
        .filter(column -> title.matcher(columns.titles().get(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  private static Optional<SessionName> session(String title) {
    return Mention.in(title)
        .filter(it -> it.force() == Mention.Force.HEADING && it.name().kind() != Kind.EVERY)
        .filter(it -> it.isBare() || !ABOUT.matcher(it.after()).matches())
        .map(it -> new SessionName(it.name().key(), it.name().label(), Kind.NAMED));
  }

  private List<Item> read(List<Line> rows) {
    rows.stream().filter(row -> !Columns.isRule(row.plain())).forEach(this::addRow);
    sessions.forEach(
        (key, session) ->
            LineReader.read(cellsBySession.getOrDefault(key, List.of()), dialect, findings)
                .forEach(item -> add(item, session)));
    items.sort(Comparator.comparingInt(Item::line));
    refuseStepsSideBySide();
    return items.stream().map(this::onOneLine).toList();
  }

  private void addRow(Line row) {
    List<String> cells =
        columns
            .cells(row.text())
            .orElseThrow(
                () ->
                    findings.refusal(
                        row.number(),
                        "this row has more cells than the table has columns; write \\| for a bar inside a cell"));
    int who = find(columns, WHO);
    int what = find(columns, WHAT);
    for (int column = 0; column < cells.size(); column++) {
      String title = columns.titles().get(column);
      String cell = cells.get(column);
      Optional<SessionName> session =
          who >= 0 && column == what ? inCell(cells.get(who)) : session(title);
      if (session.isPresent()) {
        addCell(session.get(), row.number(), cell);
      } else if (Prose.isSql(Markdown.unwrap(cell)) && !ABOUT.matcher(title).matches()) {
        throw findings.refusal(
            row.number(),
            "cannot tell whose statement this is; name its column or row as in Session 3");
      } else if (cell.matches("(?i)(?:t|step ?)?\\d{1,3}\\.?") && column <= 1 && column != who) {
        items.add(
            new Item.Remark(row.number(), "step " + cell.replaceAll("\\D", ""), false, false));
      }
    }
  }

  private static Optional<SessionName> inCell(String cell) {
    String name = cell.replaceAll("[*`]", "");
    return session(name.matches("\\d{1,2}") ? "Session " + name : name)
        .or(
            () ->
                Optional.of(SessionName.of(name, Kind.NAMED))
                    .filter(unused -> name.matches("\\p{L}[\\p{L}\\p{N}_]{0,40}")));
  }

  private void addCell(SessionName session, int line, String cell) {
    sessions.putIfAbsent(session.key(), session);
    List<Line> lines = cellsBySession.computeIfAbsent(session.key(), unused -> new ArrayList<>());
    String text = Markdown.unwrap(cell.replaceAll("</?(?:code|pre)>", ""));
    for (String part : text.split("(?i)<br ?/?>", -1)) {
      String decoded = part.replace("&lt;", "<").replace("&gt;", ">").replace("&nbsp;", " ");
      lines.add(new Line(line, Markdown.unwrap(decoded.strip())));
    }
  }

  private void add(Item item, SessionName session) {
    Lead lead = Lead.of(session);
    if (item instanceof Item.Sql sql) {
      items.add(sql.with(sql.text(), lead));
    } else if (item instanceof Item.Quit) {
      items.add(new Item.Quit(item.line(), lead));
    } else if (item instanceof Item.Remark remark) {
      boolean isNumber = remark.text().matches("step \\d++");
      items.add(new Item.Remark(remark.line(), remark.text(), false, !isNumber));
    }
  }

  /** Which of two statements in one row went first matters, unless one of them only begins. */
  private void refuseStepsSideBySide() {
    Optional<Item.Sql> previous = Optional.empty();
    for (Item item : items) {
      if (item instanceof Item.Sql sql && !sql.effect().isLocal()) {
        if (previous.isPresent()
            && previous.get().lastLine() >= sql.line()
            && !previous.get().lead().equals(sql.lead())
            && !(sql.effect() == Effect.READ && previous.get().effect() == Effect.READ)) {
          throw findings.refusal(
              sql.line(),
              "two sessions have a statement in this row, and their order may matter; give each a row of its own");
        }
        previous = Optional.of(sql);
      }
    }
  }

  /** A cell's lines are not the file's. */
  private Item onOneLine(Item item) {
    if (!(item instanceof Item.Sql sql)) {
      return item;
    }
    StringBuilder text = new StringBuilder();
    for (SqlToken token : SqlScanner.scan(sql.text(), dialect)) {
      text.append(token.isIgnorable() && token.text().contains("\n") ? " " : token.text());
    }
    return sql.with(text.toString(), sql.lead());
  }
}

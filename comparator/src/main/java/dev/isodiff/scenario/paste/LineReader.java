package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.paste.Findings.Change;
import dev.isodiff.scenario.paste.Findings.Shape;
import dev.isodiff.scenario.paste.Item.Lead;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorts lines into statements, remarks and a client's output. */
final class LineReader {
  private static final Pattern DELIMITER = Pattern.compile("(?i)delimiter (\\S{1,8}?)(?: ?;)?");
  private static final Pattern COMMENT = Pattern.compile("(?:--++|#++|//++)");
  private static final Pattern HOLDS_SQL =
      Pattern.compile(
          "(?i);$|\\b(?:update \\S++ set \\S++ ?=|insert into \\S++ ?(?:values|\\()"
              + "|delete from \\S++ where \\S++ ?=)");

  private static final Pattern SET = Pattern.compile("\\\\set (?:(?!--)[^;])++");
  private static final int COLUMN_WIDTH = 12;

  private final List<Line> lines;
  private final Dialect dialect;
  private final Findings findings;
  private final StatementCutter cutter;
  private final Answers answers;
  private final List<Item> items = new ArrayList<>();
  private int index;
  private int column;
  private int lastIndent = -1;
  private Lead lead = Lead.NONE;

  private LineReader(List<Line> lines, Dialect dialect, Findings findings) {
    this.lines = withoutContinuationPrompts(lines);
    this.dialect = dialect;
    this.findings = findings;
    this.cutter = new StatementCutter(this.lines, findings, this::startsSomethingElse);
    this.answers = new Answers(this.lines);
  }

  static List<Item> read(List<Line> lines, Dialect dialect, Findings findings) {
    LineReader reader = new LineReader(lines, dialect, findings);
    while (reader.index < lines.size()) {
      reader.readLine();
      reader.index++;
    }
    return reader.items;
  }

  private static List<Line> withoutContinuationPrompts(List<Line> lines) {
    List<Line> cleaned = new ArrayList<>();
    boolean afterPrompt = false;
    for (Line line : lines) {
      Matcher more = Clients.CONTINUATION.matcher(line.text().replace('\u00A0', ' '));
      boolean continues = afterPrompt && more.lookingAt();
      cleaned.add(continues ? line.with(line.text().substring(more.end())) : line);
      afterPrompt = continues || Prompt.at(line.plain()).isPresent();
    }
    return cleaned;
  }

  private boolean startsSomethingElse(int at) {
    String plain = lines.get(at).plain();
    if (Prompt.at(plain).isPresent()
        || Clients.OUTPUT.matcher(plain).lookingAt()
        || Leads.label(plain).isPresent()) {
      return true;
    }
    if (plain.isEmpty()
        || plain.matches("[a-z]\\d*+\\W*")
        || Prose.startsWithClause(plain)
        || plain.endsWith(",")) {
      return false;
    }
    int next = nextFilled(at);
    return next < lines.size()
        && Mention.in(plain).filter(it -> it.force() == Mention.Force.HEADING).isPresent()
        && !plain.matches("[A-Z]\\d*+")
        && (Prose.isSql(lines.get(next).plain()) || Prompt.at(lines.get(next).plain()).isPresent())
        && !lines.get(next).plain().matches("(?i)(?:set [^ ]++ ?=|values).*");
  }

  private int nextFilled(int at) {
    int next = at + 1;
    while (next < lines.size() && lines.get(next).plain().isEmpty()) {
      next++;
    }
    return next;
  }

  private void readLine() {
    Line line = lines.get(index);
    column = 0;
    if (Clients.CANCELLED.matcher(line.plain()).lookingAt()) {
      throw findings.refusal(
          line.number(),
          "a step cannot be cancelled with Ctrl-C; remove this line, or set a lock timeout before the step");
    }
    if (answers.holds(index)) {
      findings.made(Change.OUTPUT, line.number());
      items.add(new Item.Output(line.number()));
      return;
    }
    if (line.plain().startsWith("```")) {
      return;
    }
    boolean afterSql = false;
    while (skipSpace()) {
      if (readComment(afterSql)) {
        continue;
      }
      String rest = rest();
      if (readLead(rest)) {
        afterSql = false;
      } else if (readSet(rest)) {
        afterSql = true;
      } else if (readClientCommand(rest)) {
        column = lines.get(index).text().length();
      } else if (Prose.isSql(rest) || (!lead.isEmpty() && (!afterSql || rest.endsWith(";")))) {
        readStatement();
        afterSql = true;
      } else {
        readProse(rest, afterSql);
      }
    }
    endLead();
  }

  /** A lead that no statement has followed on its line heads the lines below. */
  private void endLead() {
    int next = lead.isEmpty() ? index : nextFilled(index);
    if (!lead.sharesLine() && lead.owner().isPresent() && lead.prompt().isEmpty()) {
      if (next < lines.size()
          && (Prose.isSql(lines.get(next).plain()) || lines.get(next).plain().startsWith("--"))) {
        return;
      }
      items.add(new Item.Switch(number(), lead.owner().get()));
    }
    lead = Lead.NONE;
  }

  private boolean skipSpace() {
    String text = lines.get(index).text();
    while (column < text.length()
        && (Character.isWhitespace(text.charAt(column))
            || Character.isSpaceChar(text.charAt(column))
            || (text.charAt(column) == ';' && lead.brackets().isEmpty()))) {
      column++;
    }
    return column < text.length();
  }

  /** Enough of the rest of the line to judge it by, with its offsets kept. */
  private String rest() {
    String text = lines.get(index).text();
    return text.length() - column > 2000
        ? text.substring(column, column + 2000) + ";"
        : text.substring(column).replaceAll("\\h", " ").stripTrailing();
  }

  private boolean readComment(boolean afterSql) {
    String text = lines.get(index).text();
    Matcher marker = COMMENT.matcher(text).region(column, text.length());
    if (marker.lookingAt()) {
      boolean dashed = text.startsWith("--", column);
      items.add(new Item.Remark(number(), text.substring(marker.end()), dashed, afterSql));
      column = text.length();
      return true;
    }
    if (!text.startsWith("/*", column) || Prose.isSql(rest())) {
      return false;
    }
    SqlToken comment = cutter.commentAt(index, column, dialect);
    if (comment.kind() == SqlToken.Kind.UNCLOSED) {
      throw findings.refusal(
          number(), "the comment that opens here with /* never closes; end it with */");
    }
    String written = comment.text();
    String inside = written.substring(2, written.length() - 2);
    items.add(new Item.Remark(number(), inside, false, afterSql));
    int breaks = ScriptException.linesBefore(written, written.length());
    index += breaks;
    column = (breaks == 0 ? column : -written.lastIndexOf('\n') - 1) + written.length();
    return true;
  }

  private boolean readLead(String rest) {
    Optional<Prompt> prompt = Prompt.at(rest);
    if (prompt.isPresent()) {
      findings.saw(Shape.PROMPTS);
      lead = new Lead(lead.owner(), "", prompt, false);
      column += prompt.get().length();
      return true;
    }
    Optional<Leads.Found> found = Leads.at(rest);
    if (found.isEmpty()) {
      return false;
    }
    Lead next = found.get().lead();
    if (next.owner().filter(it -> it.kind() != SessionName.Kind.LABEL).isPresent()) {
      findings.saw(Shape.LABELS);
    }
    if (next.owner().filter(it -> it.kind() == SessionName.Kind.LABEL).isEmpty()) {
      // It may hold a step's number.
      items.add(new Item.Remark(number(), found.get().numbering(), false, false));
    }
    lead = next.isEmpty() ? lead : next;
    column += found.get().length();
    return true;
  }

  /**
   * After a label it is a step. At a prompt it is psql's own command, which takes no expression.
   */
  private boolean readSet(String rest) {
    Matcher set = SET.matcher(rest);
    if (lead.owner().isEmpty()
        || lead.prompt().isPresent()
        || !set.lookingAt()
        || Clients.HARMLESS_COMMAND.matcher(rest).lookingAt()) {
      return false;
    }
    items.add(new Item.Sql(number(), number(), set.group(), ";", lead));
    column += set.end() + (rest.startsWith(";", set.end()) ? 1 : 0);
    lead = lead.again();
    return true;
  }

  private boolean readClientCommand(String rest) {
    Matcher delimiter = DELIMITER.matcher(rest);
    if (delimiter.matches()) {
      cutter.setDelimiter(delimiter.group(1));
    } else if (Clients.QUIT.matcher(rest).matches()) {
      items.add(new Item.Quit(number(), lead));
    } else if (!(rest.startsWith("\\") || lead.prompt().isPresent())
        || !Clients.HARMLESS_COMMAND.matcher(rest).lookingAt()) {
      if (rest.startsWith("\\") || (rest.startsWith("source ") && !lead.isEmpty())) {
        throw findings.refusal(
            number(),
            Spelling.quote(rest) + " is a command to the client; write what it does as SQL");
      }
      return false;
    }
    findings.made(Change.COMMAND, number());
    lead = lead.again();
    return true;
  }

  private void readStatement() {
    int first = number();
    if (lead.isEmpty() && !lead.sharesLine()) {
      if (lastIndent >= 0 && Math.abs(column - lastIndent) >= COLUMN_WIDTH) {
        items.add(new Item.Shift(first));
      }
      lastIndent = column;
    }
    Dialect rules =
        Flavor.named(lead.brackets().replaceAll("\\W", "").toLowerCase(Locale.ROOT))
            .map(Flavor::dialect)
            .orElse(dialect);
    StatementCutter.Cut cut = cutter.cut(index, column, rules);
    boolean moved = cut.index() > index || cut.column() > column;
    if (cut.ending().isEmpty()) {
      if (!moved || (lead.isEmpty() && answers.mayGoOn())) {
        throw findings.refusal(
            first,
            "this may be a statement or a part of the output above; end it with a semicolon (;), or remove it");
      }
      findings.made(Change.SEMICOLON, first);
    }
    index = cut.index();
    column = cut.column();
    String ending = cut.ending().isEmpty() ? ";" : cut.ending();
    Item.Sql sql = new Item.Sql(first, number(), cut.sql(), ending, lead);
    items.add(sql);
    items.addAll(cut.comments());
    answers.expect(sql, index, !cut.ending().isEmpty());
    lead = lead.again();
  }

  private void readProse(String rest, boolean afterSql) {
    boolean isAside = afterSql && rest.matches("[(\\[<←→=-].*");
    if (!isAside && (HOLDS_SQL.matcher(rest).find() || Prose.isSqlFragment(rest))) {
      throw findings.refusal(
          number(),
          Spelling.quote(rest)
              + " is not the start of a statement, yet looks like SQL; put the statement on a line"
              + " of its own, or -- before this line");
    }
    if (Mention.in(rest).filter(Mention::isBare).isEmpty() && rest.matches(".*[\\p{L}\\p{N}].*")) {
      findings.made(Change.PROSE, number());
    }
    items.add(new Item.Remark(number(), rest, false, afterSql));
    column = lines.get(index).text().length();
  }

  private int number() {
    return lines.get(index).number();
  }
}

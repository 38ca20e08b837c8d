package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.RoutineBody;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.SqlToken.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds where a statement ends: at its semicolon, if that comes before anything that starts
 * something else, and otherwise with the last line that reads as a part of it.
 */
final class StatementCutter {
  /**
   * A statement, and the place after it.
   *
   * @param ending empty if it has none
   * @param comments those at the ends of its lines
   */
  record Cut(String sql, String ending, int index, int column, List<Item.Remark> comments) {}

  private record Place(int index, int offset, int length, int comments) {}

  private static final Pattern ENDING =
      Pattern.compile(
          "(?i)(?<gset>(?:;\\h*+)?\\\\gset\\b(?:\\h++\\w++(?=\\h*+(?:;|--|\\n|$)))?)(?:\\h*+;)?"
              + "|\\\\gx?(?!\\w)(?:\\h*+;)?|;");
  private static final Pattern ASIDE =
      Pattern.compile(
          "(?i)(?:<-|<=+ (?=block|wait|hang)|←|→|=>|\\.\\.\\.|…)[^\\n;]{0,200}+(?=\\n)"
              + "|[(\\[]\\**(?:this |now |still )?(?:block|wait|hang|deadlock|succe|fail|ok\\b|error"
              + "|returns|session \\w)[^\\n;]{0,200}+(?=\\n)");
  private static final Pattern WANTS_MORE =
      Pattern.compile(
          "[,=+(<>|-]|select|from|where|set|values|and|or|for|key|do|on|then|as|union|all|except"
              + "|intersect|into|join|by|update|table");
  private static final Pattern WHOLE_BY_ITSELF =
      Pattern.compile("begin|start|commit|rollback|savepoint|release|set|use|lock|unlock|show");

  private final List<Line> lines;
  private final String text;
  private final int[] starts;
  private final Findings findings;
  private final IntPredicate startsSomethingElse;
  private String delimiter = ";";

  /** Up to this line a search has found no semicolon, so none need be made again. */
  private int searchedTo;

  StatementCutter(List<Line> lines, Findings findings, IntPredicate startsSomethingElse) {
    this.lines = lines;
    this.findings = findings;
    this.startsSomethingElse = startsSomethingElse;
    this.starts = new int[lines.size() + 1];
    StringBuilder joined = new StringBuilder();
    for (int index = 0; index < lines.size(); index++) {
      starts[index + 1] = joined.append(lines.get(index).text()).append('\n').length();
    }
    this.text = joined.toString();
  }

  void setDelimiter(String other) {
    delimiter = other;
  }

  Cut cut(int firstIndex, int column, Dialect dialect) {
    return new Search(firstIndex, starts[firstIndex] + column, dialect).run();
  }

  /** The comment that starts at that column, which may span lines. */
  SqlToken commentAt(int index, int column, Dialect dialect) {
    return SqlScanner.tokenAt(text, starts[index] + column, dialect);
  }

  private final class Search {
    private final Dialect dialect;
    private final StringBuilder sql = new StringBuilder();
    private final List<Item.Remark> comments = new ArrayList<>();
    private final RoutineBody body = new RoutineBody();
    private final Matcher ending = ENDING.matcher(text);
    private int index;
    private int offset;
    private int depth;
    private String verb = "";
    private String previous = "";
    private boolean hasValues;
    private boolean inExecutableComment;
    private Dialect commentDialect;
    private Place afterCode;
    private Optional<Place> lastSurePlace = Optional.empty();

    Search(int index, int offset, Dialect dialect) {
      this.index = index;
      this.offset = offset;
      this.dialect = dialect;
      this.commentDialect = dialect;
      this.afterCode = new Place(index, offset, 0, 0);
    }

    Cut run() {
      while (offset < text.length()) {
        Optional<Cut> ended = ended();
        if (ended.isPresent()) {
          return ended.get();
        }
        if (isAside()) {
          stopHereUnlessEnded();
        }
        int before = index;
        take(next());
        if (index > before && offset == starts[index] && index < lines.size() && endsAbove()) {
          break;
        }
      }
      searchedTo = Math.max(searchedTo, index);
      Place end = lastSurePlace.orElse(afterCode);
      return new Cut(
          sql.substring(0, end.length()),
          "",
          end.index(),
          end.offset() - starts[end.index()],
          comments.subList(0, end.comments()));
    }

    private Optional<Cut> ended() {
      char first = text.charAt(offset);
      if (inExecutableComment) {
        return Optional.empty();
      }
      if (!delimiter.equals(";")) {
        return text.startsWith(delimiter, offset)
            ? Optional.of(endedAt(offset + delimiter.length(), ";"))
            : Optional.empty();
      }
      if ((first == '\\' || (first == ';' && !body.isOpen()))
          && ending.region(offset, text.length()).lookingAt()) {
        String gset = ending.group("gset");
        return Optional.of(endedAt(ending.end(), gset == null ? ";" : " " + gset + ";"));
      }
      return Optional.empty();
    }

    private Cut endedAt(int end, String written) {
      return new Cut(
          sql.substring(0, afterCode.length()), written, index, end - starts[index], comments);
    }

    private boolean isAside() {
      return depth == 0
          && offset > 0
          && text.charAt(offset - 1) == ' '
          && ASIDE.matcher(text).region(offset, text.length()).lookingAt();
    }

    private void stopHereUnlessEnded() {
      lastSurePlace = lastSurePlace.or(() -> Optional.of(afterCode));
    }

    /** Space is taken a character at a time, so that each line's start is seen. */
    private SqlToken next() {
      if (Character.isWhitespace(text.charAt(offset))) {
        return new SqlToken(Kind.SPACE, text.substring(offset, offset + 1), offset);
      }
      if (text.startsWith("//", offset)) {
        return new SqlToken(Kind.COMMENT, text.substring(offset, starts[index + 1] - 1), offset);
      }
      if (inExecutableComment) {
        return SqlScanner.tokenInExecutableComment(text, offset, commentDialect);
      }
      commentDialect = SqlScanner.dialectOfExecutableComment(text, offset).orElse(dialect);
      return SqlScanner.tokenAt(text, offset, commentDialect);
    }

    private void take(SqlToken token) {
      int line = lines.get(index).number();
      if (token.kind() == Kind.UNCLOSED) {
        throw findings.refusal(line, PastedSql.problemWith(token).orElseThrow());
      }
      if (token.is("\\")) {
        throw findings.refusal(
            line,
            "a command to the client stands inside this statement; remove it, or end the statement with a semicolon (;)");
      }
      inExecutableComment =
          token.kind() == Kind.EXECUTABLE_COMMENT_START
              || (inExecutableComment && token.kind() != Kind.EXECUTABLE_COMMENT_END);
      if (token.kind() == Kind.COMMENT && !token.text().startsWith("/*")) {
        if (afterCode.index() == index) {
          comments.add(
              new Item.Remark(line, token.text().replaceFirst("^[-#/]++", ""), false, true));
        }
      } else {
        sql.append(PastedSql.withDoubledQuotes(token, dialect));
      }
      offset = token.end();
      while (index < lines.size() && offset >= starts[index + 1]) {
        index++;
        if (token.kind() == Kind.STRING
            && !token.text().startsWith("$")
            && startsSomethingElse.test(index)) {
          throw findings.refusal(
              line,
              "the quote that opens here runs into line %d; close it, or end the statement with a semicolon (;)"
                  .formatted(lines.get(index).number()));
        }
      }
      if (!token.isIgnorable()) {
        afterCode = new Place(index, offset, sql.length(), comments.size());
      }
      if (token.isCode()) {
        body.see(token);
        previous = token.text().toLowerCase(Locale.ROOT);
        verb = verb.isEmpty() ? previous : verb;
        hasValues |= token.is("values") || (token.is("select") && !verb.equals("select"));
        depth += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
      }
    }

    /** Asked at the start of each further line. */
    private boolean endsAbove() {
      String line = lines.get(index).plain();
      if (line.startsWith("```")) {
        return true;
      }
      if (line.isEmpty() || body.isOpen() || inExecutableComment || !delimiter.equals(";")) {
        return false;
      }
      boolean isUnfinished = depth > 0 || WANTS_MORE.matcher(previous).matches();
      boolean awaitsQuery = verb.matches("insert|replace|with|explain") && !hasValues;
      if (line.startsWith("--") || line.startsWith("/*")) {
        return !isUnfinished && !awaitsQuery && startsSomethingElse.test(index);
      }
      if (startsSomethingElse.test(index)) {
        return true;
      }
      if (isUnfinished) {
        return false;
      }
      if (startsNextStatement(line) || Prose.isSentence(line)) {
        return true;
      }
      if (!Prose.startsWithClause(line)) {
        stopHereUnlessEnded();
        return index < searchedTo;
      }
      // A clause after a line that was not understood: that line was SQL too.
      lastSurePlace = Optional.empty();
      return false;
    }

    private boolean startsNextStatement(String line) {
      if (!Prose.isSql(line)) {
        return false;
      }
      if (WHOLE_BY_ITSELF.matcher(verb).matches()) {
        return true;
      }
      boolean isPlain = verb.matches("select|insert|replace|update|delete|drop|truncate|call");
      return switch (line.split("\\W", 2)[0].toLowerCase(Locale.ROOT)) {
        case "begin" -> isPlain || previous.equals(")");
        case "commit", "rollback", "savepoint", "create", "start" -> !verb.equals("alter");
        case "insert", "update", "delete" ->
            isPlain || (verb.equals("create") && previous.equals(")"));
        case "select" -> isPlain && (hasValues || !verb.matches("insert|replace"));
        case "set" -> verb.matches("select|delete");
        case "alter", "drop", "truncate" -> isPlain;
        default -> false;
      };
    }
  }
}

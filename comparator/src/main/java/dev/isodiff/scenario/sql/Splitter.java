package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.RoutineBody;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.sql.Piece.Comment;
import dev.isodiff.scenario.sql.Piece.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a file into statements, each with its label, and the comments between them. */
final class Splitter {
  private static final Pattern GSET =
      Pattern.compile(
          "(?:;\\h*+)?\\\\gset\\b(?:\\h++(?<prefix>\\w++)(?=\\h*+(?:;|--|\\n|$)))?(?:\\h*+;)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern SET = Pattern.compile("\\\\set\\b");
  private static final Pattern COMMENT_MARKER = Pattern.compile("-++|#++");
  private static final int MOST_PIECES =
      ScriptLimits.SETUP_STATEMENTS + ScriptLimits.STEPS + ScriptLimits.COMMENTS;

  private static final String QUOTE_OR_SEMICOLON =
      "the quote that opens here runs past its line, and the statement into a later step; close the quote, or end the statement with a semicolon (;)";

  private final String file;
  private final String text;
  private final Dialect plain;
  private final Matcher label;
  private final Matcher gset;
  private final List<Piece> pieces = new ArrayList<>();
  private int tokens;
  private int position;
  private int line = 1;
  private Optional<Piece.Sql> previous = Optional.empty();

  private Splitter(String file, String text, Dialect plain) {
    this.plain = plain;
    this.file = file;
    this.text = text;
    this.label = Label.PATTERN.matcher(text);
    this.gset = GSET.matcher(text);
  }

  /** Takes the dialect of the lines that name none. */
  static List<Piece> split(String file, String text, Dialect plain) {
    return new Splitter(file, text, plain).readAll();
  }

  private List<Piece> readAll() {
    while (position < text.length()) {
      SqlToken token = peek(dialectBetweenStatements());
      if (isNote(token)) {
        pieces.add(comment(token, previousOnThisLine().isPresent()));
        advanceTo(token.end());
      } else if (token.kind() == SqlToken.Kind.SPACE || token.is(";")) {
        advanceTo(token.end());
      } else {
        readLabelledStatement();
      }
      if (pieces.size() > MOST_PIECES) {
        throw mistake(line, "more statements and comments than the limit of " + MOST_PIECES);
      }
    }
    return pieces;
  }

  /** No statement starts with #, so there it is a comment if any dialect reads it as one. */
  private Dialect dialectBetweenStatements() {
    Dialect base = Flavor.base().dialect();
    return text.charAt(position) != '#'
        ? base
        : Flavor.dialects().stream()
            .filter(dialect -> dialect.has(DialectFeature.HASH_COMMENTS))
            .findFirst()
            .orElse(base);
  }

  /** Between statements, a comment is a note unless a server would read it. */
  private boolean isNote(SqlToken token) {
    if (token.kind() == SqlToken.Kind.HINT) {
      return !statementFollows(token.end());
    }
    return token.kind() == SqlToken.Kind.COMMENT
        && !isAtExecutableComment(previousOnThisLine().flatMap(Piece.Sql::label));
  }

  private boolean statementFollows(int from) {
    int next = from;
    while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
    return next < text.length()
        && SqlScanner.tokenAt(text, next, Flavor.base().dialect()).kind() == SqlToken.Kind.WORD
        && !label.region(next, text.length()).lookingAt();
  }

  /** A line without brackets is also for the engines that run such a comment. */
  private boolean isAtExecutableComment(Optional<Label> inForce) {
    return SqlScanner.startsExecutableComment(text, position)
        && inForce
            .flatMap(Label::flavor)
            .map(flavor -> flavor.dialect().executableCommentStart().isPresent())
            .orElse(true);
  }

  private void readLabelledStatement() {
    int firstLine = line;
    Optional<Label> own = Optional.empty();
    if (isAt(label)) {
      Target target = Target.read(file, line, label.group("dialect"));
      own = Optional.of(new Label(label.group("name"), target.withoutVersions(file, line)));
      advanceTo(label.end());
    }
    Optional<Label> inForce = own.or(() -> previousOnThisLine().flatMap(Piece.Sql::label));
    Dialect dialect = inForce.flatMap(Label::flavor).map(Flavor::dialect).orElse(plain);
    skipToCode(dialect, inForce);
    // A flavor without a line of its own takes its parent's, so it needs an empty one to skip a
    // step.
    boolean skipsParentsLine =
        own.flatMap(Label::flavor).flatMap(Flavor::parent).isPresent()
            && text.startsWith(";", position);
    if (own.isPresent()
        && !skipsParentsLine
        && (position == text.length() || text.charAt(position) == ';' || isAt(label))) {
      String name = own.get().name();
      throw mistake(firstLine, name + ": needs a statement after it, as in " + name + ": BEGIN;");
    }
    List<Comment> innerComments = new ArrayList<>();
    Statement statement =
        text.charAt(position) == '\\' && isAt(SET.matcher(text))
            ? readSet()
            : readStatement(dialect, inForce, innerComments);
    boolean continuesLine = own.isEmpty() && inForce.isPresent();
    Piece.Sql sql =
        new Piece.Sql(statement, inForce, continuesLine, firstLine, line, innerComments);
    pieces.add(sql);
    previous = Optional.of(sql);
  }

  private void skipToCode(Dialect dialect, Optional<Label> inForce) {
    while (position < text.length() && !isAtExecutableComment(inForce)) {
      SqlToken token = peek(dialect);
      if (token.isCode() || (token.kind() == SqlToken.Kind.HINT && statementFollows(token.end()))) {
        return;
      }
      advanceTo(token.end());
    }
  }

  /** As in pgbench it ends with its line, unless a backslash ends that. A semicolon ends it too. */
  private Statement readSet() {
    int firstLine = line;
    advanceTo(position + "\\set".length());
    StringBuilder rest = new StringBuilder();
    while (position < text.length()
        && ";\n".indexOf(text.charAt(position)) < 0
        && !text.startsWith("--", position)) {
      boolean continues = text.startsWith("\\\n", position);
      rest.append(continues ? ' ' : text.charAt(position));
      advanceTo(position + (continues ? 2 : 1));
    }
    return new Statement(
        "\\set " + PastedSql.plainSpaces(rest.toString()).strip(), firstLine, false);
  }

  /** Reads through the closing semicolon or {@code \gset}, or else to the last code in the file. */
  private Statement readStatement(
      Dialect dialect, Optional<Label> inForce, List<Comment> innerComments) {
    int start = position;
    int firstLine = line;
    int codeEnd = position;
    int codeEndLine = line;
    int quoteAcrossLines = 0;
    boolean onlyComments = true;
    RoutineBody body = new RoutineBody();
    while (position < text.length()) {
      if (isAtExecutableComment(inForce)) {
        passExecutableComment(body);
        codeEnd = position;
        codeEndLine = line;
        continue;
      }
      // Like any comment, an executable one may stand before a label without a semicolon.
      if (onlyComments && codeEnd > start && isAt(label)) {
        break;
      }
      SqlToken token = peek(dialect);
      if (token.is("\\") || (token.is(";") && !body.isOpen())) {
        return close(sql(start, codeEnd, firstLine, dialect), firstLine, token);
      }
      if (token.isCode()) {
        refuseUnreadable(token, quoteAcrossLines);
        if (line > codeEndLine && !body.isOpen() && isAt(label)) {
          throw quoteAcrossLines > 0
              ? mistake(quoteAcrossLines, QUOTE_OR_SEMICOLON)
              : missingSemicolon(codeEndLine);
        }
        body.see(token);
        countToken();
        onlyComments = false;
      } else if (token.text().startsWith("--") && line == codeEndLine) {
        innerComments.add(comment(token, true));
      }
      int tokenLine = line;
      advanceTo(token.end());
      if (token.isCode()) {
        codeEnd = position;
        codeEndLine = line;
        if (quoteAcrossLines == 0 && line > tokenLine && !token.text().startsWith("$")) {
          quoteAcrossLines = tokenLine;
        }
      }
    }
    if (body.isOpen()) {
      throw mistake(firstLine, "the body of this routine never closes; end it with END;");
    }
    // The last semicolon is missing. Comments after the code are not part of the statement.
    position = codeEnd;
    line = codeEndLine;
    innerComments.removeIf(comment -> comment.firstLine() == line);
    return new Statement(sql(start, codeEnd, firstLine, dialect), firstLine, false);
  }

  /** Reads it by the rules of the dialect that runs it. A semicolon inside it ends no statement. */
  private void passExecutableComment(RoutineBody body) {
    int firstLine = line;
    Dialect dialect = SqlScanner.dialectOfExecutableComment(text, position).orElseThrow();
    SqlToken token = peek(dialect);
    while (token.kind() != SqlToken.Kind.EXECUTABLE_COMMENT_END) {
      if (token.isCode()) {
        refuseUnreadable(token, 0);
        body.see(token);
        countToken();
      }
      advanceTo(token.end());
      if (position == text.length()) {
        throw mistake(
            firstLine,
            "the comment that opens here is SQL to "
                + dialect.name()
                + ", and never closes; end it with */");
      }
      token = SqlScanner.tokenInExecutableComment(text, position, dialect);
    }
    advanceTo(token.end());
  }

  private void countToken() {
    if (++tokens > ScriptLimits.TOKENS) {
      throw mistake(
          line,
          "more than the limit of "
              + ScriptLimits.TOKENS
              + " words, values and symbols; make large tables with INSERT ... SELECT");
    }
  }

  private String sql(int start, int end, int firstLine, Dialect dialect) {
    String sql = text.substring(start, end);
    return PastedSql.clean(file, firstLine, sql, ExecutableComments.dialectOf(sql).orElse(dialect));
  }

  private Statement close(String sql, int firstLine, SqlToken ending) {
    if (isAt(gset)) {
      if (sql.isEmpty()) {
        throw mistake(line, "\\gset needs a query before it, as in A: SELECT 1 AS n \\gset");
      }
      String prefix = gset.group("prefix");
      advanceTo(gset.end());
      return new Statement(sql, firstLine, true, prefix == null ? "" : prefix);
    }
    if (ending.is("\\")) {
      if (isAt(SET.matcher(text))) {
        throw mistake(
            line, "the statement before \\set has not ended; end it with a semicolon (;)");
      }
      String command = text.substring(position).lines().findFirst().orElse("");
      throw mistake(
          line,
          Spelling.quote(command)
              + " is not SQL, and of psql's commands only \\gset and \\set work here; remove it, or write"
              + " \\gset");
    }
    advanceTo(ending.end());
    return new Statement(sql, firstLine, false);
  }

  /**
   * A forgotten quote pairs up with the next one, so the fault is at the first that left its line.
   */
  private void refuseUnreadable(SqlToken token, int quoteAcrossLines) {
    Optional<String> problem = PastedSql.problemWith(token);
    if (problem.isPresent()) {
      boolean earlier = quoteAcrossLines > 0 && token.kind() == SqlToken.Kind.UNCLOSED;
      throw mistake(earlier ? quoteAcrossLines : line, problem.get());
    }
  }

  private ScriptException missingSemicolon(int unfinishedLine) {
    return mistake(
        unfinishedLine,
        "the statement has not ended when "
            + Spelling.quote(label.group())
            + " starts another on line "
            + line
            + "; end it with a semicolon (;)");
  }

  private Comment comment(SqlToken token, boolean afterCode) {
    String written = token.text();
    if (written.startsWith("/*")) {
      String inside = written.substring(2, written.length() - 2).replaceAll("(?m)^\\h*+\\*++", "");
      int lastLine = line + ScriptException.linesBefore(written, written.length());
      return new Comment(inside, afterCode ? Form.TRAILING : Form.PROSE, line, lastLine);
    }
    String afterMarker = COMMENT_MARKER.matcher(written).replaceFirst("");
    return new Comment(afterMarker, afterCode ? Form.TRAILING : Form.OWN_LINE, line, line);
  }

  private Optional<Piece.Sql> previousOnThisLine() {
    return previous.filter(sql -> sql.lastLine() == line);
  }

  private SqlToken peek(Dialect dialect) {
    return SqlScanner.tokenAt(text, position, dialect);
  }

  private boolean isAt(Matcher matcher) {
    return matcher.region(position, text.length()).lookingAt();
  }

  private void advanceTo(int end) {
    for (; position < end; position++) {
      if (text.charAt(position) == '\n') {
        line++;
      }
    }
  }

  private ScriptException mistake(int atLine, String problem) {
    return new ScriptException(file, atLine, problem);
  }
}

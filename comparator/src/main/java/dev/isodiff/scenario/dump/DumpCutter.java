package dev.isodiff.scenario.dump;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.DumpSyntax.Entry;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.RoutineBody;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.SqlToken.Kind;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts plain SQL into entries, as the dialect's command-line client does. */
public final class DumpCutter {
  private static final Pattern DELIMITER =
      Pattern.compile("(?i)delimiter\\h++(\\S{1,16}+)\\h*+\\r?(?=\\n|\\z)");
  private static final Pattern END_OF_ROWS = Pattern.compile("\\n\\\\\\.\\r?(?=\\n|\\z)");

  private final String file;
  private final String text;
  private final Dialect dialect;
  private String delimiter = ";";
  private int position;
  private int line;

  /** Starts at that offset, which is on that line. */
  public DumpCutter(String file, String text, Dialect dialect, int position, int line) {
    this.file = file;
    this.text = text;
    this.dialect = dialect;
    this.position = position;
    this.line = line;
  }

  public int position() {
    return position;
  }

  public int line() {
    return line;
  }

  /** Passes space and empty statements, and says whether anything is left. */
  public boolean hasMore() {
    while (position < text.length()) {
      if (text.startsWith(delimiter, position)) {
        advanceTo(position + delimiter.length());
      } else if (text.charAt(position) == ';' || peek().kind() == Kind.SPACE) {
        advanceTo(position + 1);
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
          advanceTo(position + 1);
        }
      } else if (!takeDelimiterCommand()) {
        return true;
      }
    }
    return false;
  }

  private boolean takeDelimiterCommand() {
    Matcher command = DELIMITER.matcher(text).region(position, text.length());
    if (!dialect.has(DialectFeature.UNQUOTED_ROUTINE_BODIES) || !command.lookingAt()) {
      return false;
    }
    delimiter = command.group(1);
    advanceTo(command.end());
    return true;
  }

  /** Takes the comment that stands here, if one does. */
  public Optional<String> takeComment() {
    SqlToken token = peek();
    // Between statements, the clients take dashes for a comment whatever follows them.
    boolean dashed = text.startsWith("--", position);
    if (!dashed && token.kind() != Kind.COMMENT && token.kind() != Kind.HINT) {
      return Optional.empty();
    }
    return Optional.of(takeUpTo(dashed ? endOfLine() : token.end()));
  }

  /** Takes the statement or the client's command that stands here. */
  public Entry takeEntry() {
    int firstLine = line;
    if (text.charAt(position) == '\\') {
      return new Entry(takeUpTo(endOfLine()).strip(), firstLine, Optional.empty());
    }
    String sql = takeStatement();
    if (sql.length() > ScriptLimits.DUMP_STATEMENT_CHARACTERS) {
      throw new ScriptException(
          file,
          firstLine,
          "the statement is over the limit of %d characters; split it into several"
              .formatted(ScriptLimits.DUMP_STATEMENT_CHARACTERS));
    }
    boolean takesRows = dialect.dumps().marks().takesRows().matcher(sql).matches();
    return new Entry(sql, firstLine, takesRows ? Optional.of(takeRows()) : Optional.empty());
  }

  private String takeStatement() {
    int start = position;
    int firstLine = line;
    int codeEnd = position;
    int depth = 0;
    boolean inExecutableComment = false;
    RoutineBody body = new RoutineBody();
    boolean bySemicolon = delimiter.equals(";");
    while (position < text.length()) {
      boolean mayEnd = !inExecutableComment && !(bySemicolon && (depth > 0 || body.isOpen()));
      if (mayEnd && text.startsWith(delimiter, position)) {
        if (depth > 0) {
          throw new ScriptException(
              file, firstLine, "a parenthesis in this statement never closes");
        }
        advanceTo(position + delimiter.length());
        return text.substring(start, codeEnd);
      }
      SqlToken token =
          inExecutableComment
              ? SqlScanner.tokenInExecutableComment(text, position, dialect)
              : withoutDelimiter(peek());
      requireReadable(token);
      inExecutableComment =
          token.kind() == Kind.EXECUTABLE_COMMENT_START
              || (inExecutableComment && token.kind() != Kind.EXECUTABLE_COMMENT_END);
      depth += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
      if (token.isCode() && depth == 0) {
        body.see(token);
      }
      advanceTo(token.end());
      codeEnd = token.isIgnorable() ? codeEnd : position;
    }
    if (inExecutableComment || depth > 0 || (bySemicolon && body.isOpen())) {
      throw new ScriptException(
          file, firstLine, "the file ends inside this statement; it may have been cut short");
    }
    return text.substring(start, codeEnd);
  }

  /** The scanner takes {@code END$$} for one word. */
  private SqlToken withoutDelimiter(SqlToken token) {
    int at = token.kind() == Kind.WORD ? token.text().indexOf(delimiter, 1) : -1;
    return at < 0 ? token : new SqlToken(Kind.WORD, token.text().substring(0, at), token.start());
  }

  private void requireReadable(SqlToken token) {
    if (token.kind() == Kind.UNCLOSED) {
      throw new ScriptException(file, line, PastedSql.problemWith(token).orElseThrow());
    }
    if (token.is("\\") && !text.startsWith("\\N", position)) {
      throw new ScriptException(
          file,
          line,
          "a backslash stands outside any string, when this is read as %s's SQL; end the statement above with a semicolon (;), or name the dialect in brackets"
              .formatted(dialect.name()));
    }
  }

  /** Each row comes back with its line's end. */
  private String takeRows() {
    int rowsFollow = endOfLine();
    Matcher end = END_OF_ROWS.matcher(text);
    if (!end.find(rowsFollow)) {
      throw new ScriptException(
          file, line, "these rows never end with the line \\.; the file may have been cut short");
    }
    advanceTo(end.end());
    return text.substring(rowsFollow + 1, end.start() + 1);
  }

  private int endOfLine() {
    int end = text.indexOf('\n', position);
    return end < 0 ? text.length() : end;
  }

  private String takeUpTo(int end) {
    String taken = text.substring(position, end);
    advanceTo(end);
    return taken;
  }

  private SqlToken peek() {
    return SqlScanner.tokenAt(text, position, dialect);
  }

  void advanceTo(int end) {
    for (; position < end; position++) {
      line += text.charAt(position) == '\n' ? 1 : 0;
    }
  }
}

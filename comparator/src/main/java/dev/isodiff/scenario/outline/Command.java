package dev.isodiff.scenario.outline;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** One statement of a request, described by how far it can reach. */
public final class Command {
  private static final String DEFINES =
      "(create|alter|drop)( (or replace|temp|temporary|global|local|unlogged|unique|fulltext|spatial"
          + "|materialized|recursive|constraint|algorithm = \\S+|definer = \\S+( @ \\S+| \\( \\))?"
          + "|sql security \\S+))* ";

  /**
   * The table options that emptying a table is known to keep. MySQL's {@code AUTO_INCREMENT = 1000}
   * is not among them: TRUNCATE sets the counter back to 1.
   */
  private static final String LASTING_OPTIONS =
      "( ,| with \\( \\)| (default )?(engine|charset|character set|collate|comment|row_format)( =)? \\S+)*";

  /** What kind of statement it is. The first kind whose pattern fits its start counts. */
  public enum Kind {
    /** It reads or changes rows. */
    ROWS("select|insert|update|delete|replace|merge|with|values|table|\\("),
    /** It acts on the whole server, and leaves nothing behind. */
    SERVER("vacuum|cluster|checkpoint|flush|kill|xa|(commit|rollback) prepared"),
    TRANSACTION(
        "begin(?! not atomic)|start transaction|commit|end|rollback|abort|savepoint|release"),
    /** It changes or shows its session's settings and table locks. */
    SESSION("set(?! role| password| default role| statement)|show|lock|unlock"),
    /** It creates a table from a list of columns. */
    CREATE_TABLE("create table (if not exists )?(\\S+ \\. )?\\S+ \\( \\)" + LASTING_OPTIONS + "$"),
    CREATE_INDEX("create (unique )?index"),
    /** It stores or runs code, which may stand in its strings. */
    CODE(
        DEFINES
            + "(function|procedure|trigger|rule|view|policy)|do|call|execute"
            + "|prepare(?! transaction)"),
    /** Whatever else it makes goes when the scratch space is emptied and its session is reset. */
    OTHER_LOCAL(
        DEFINES
            + "(tables?|index|sequence|type|domain|schema|extension|statistics)|truncate|analyze"
            + "|rename table|comment on|explain|deallocate|declare|fetch|move|close|copy|refresh"
            + "|reindex|listen|unlisten|notify|reset|discard|use"),
    /** Nothing is known of what it does. */
    UNKNOWN(".*");

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern start;

    Kind(String start) {
      this.start = Phrase.pattern(start);
    }
  }

  /** {@code SELECT ... INTO t} creates a table. */
  private static final Pattern SELECT_INTO =
      Phrase.pattern("(?<!(?<![^ ])(?:insert|replace|ignore|merge) )into(?! @)");

  /** MySQL's {@code CREATE TABLE t (SELECT ...)} fills the table too. */
  private static final Pattern QUERY_IN_PARENTHESES =
      Phrase.pattern("\\( (select|values|table|with)");

  private static final Pattern RELATIVE_TIME =
      Pattern.compile("(?i)\\b(now|today|tomorrow|yesterday)\\b");

  /** Quotes, escapes and comments within a string, where no word of it may be missed. */
  private static final Pattern HIDES_WORDS = Pattern.compile("\\\\.|['\"`$#]|--|/\\*");

  private final Dialect dialect;
  private final String sql;
  private final Phrase words;
  private final Kind kind;

  /** Its words, and those in its strings if they may be run. */
  private final List<Phrase> code;

  /** The commands of a set-up are asked again for each script that starts from it. */
  private final Map<Trait, Boolean> traits = new ConcurrentHashMap<>(2);

  private Command(String request, List<SqlToken> tokens, Dialect dialect) {
    sql = request.substring(tokens.get(0).start(), tokens.get(tokens.size() - 1).end());
    this.dialect = dialect;
    words = Phrase.of(tokens);
    kind = kindOf(words);
    // A statement can be prepared from a user variable.
    boolean runsStrings = kind == Kind.CODE || Trait.USER_VARIABLE.isIn(words);
    code = new ArrayList<>(words.statements());
    if (runsStrings) {
      for (String string : words.allStrings()) {
        code.addAll(Phrase.of(HIDES_WORDS.matcher(string).replaceAll(" "), dialect).statements());
      }
    }
  }

  /** The statements of a request. Code can hold semicolons, so it runs to the request's end. */
  public static List<Command> in(String request, Dialect dialect) {
    List<Command> commands = new ArrayList<>();
    List<SqlToken> tokens = SqlScanner.code(request, dialect);
    int start = 0;
    for (int end = 0; end <= tokens.size(); end++) {
      if (end < tokens.size() && !tokens.get(end).is(";")) {
        continue;
      }
      if (end > start) {
        Command command = new Command(request, tokens.subList(start, end), dialect);
        if (command.kind == Kind.CODE && end < tokens.size()) {
          commands.add(new Command(request, tokens.subList(start, tokens.size()), dialect));
          break;
        }
        commands.add(command);
      }
      start = end + 1;
    }
    return commands;
  }

  private static Kind kindOf(Phrase words) {
    Phrase outer = words.withoutGroups();
    for (Kind kind : Kind.values()) {
      if (outer.startsWith(kind.start)) {
        boolean createsFromQuery =
            (kind == Kind.ROWS && words.has(SELECT_INTO))
                || (kind == Kind.CREATE_TABLE && words.has(QUERY_IN_PARENTHESES));
        return createsFromQuery ? Kind.OTHER_LOCAL : kind;
      }
    }
    return Kind.UNKNOWN;
  }

  /** Its text, from its first word to its last. */
  public String sql() {
    return sql;
  }

  public Kind kind() {
    return kind;
  }

  public Phrase words() {
    return words;
  }

  public boolean has(Trait trait) {
    return traits.computeIfAbsent(trait, unused -> code.stream().anyMatch(trait::isIn));
  }

  /** Whether it has a time such as {@code 'now'}, which a definition reads once and then keeps. */
  public boolean hasRelativeTimeLiteral() {
    return words.allStrings().stream().anyMatch(text -> RELATIVE_TIME.matcher(text).find());
  }

  /** Whether all that it does can be seen in its words: it runs no code and no unknown function. */
  public boolean isTransparent() {
    return kind != Kind.CODE
        && kind != Kind.UNKNOWN
        && KnownFunctions.coverAllCallsIn(words, dialect);
  }
}

package dev.isodiff.family.mysql;

import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.Statement;
import java.io.Reader;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The general query log, as MySQL from 5.1 on and MariaDB write it to a file. */
final class GeneralLog implements LogFormat {
  /** Before 5.7 a line has the time only if it has changed. A ticket turns tabs into spaces. */
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?:\\d{4}-\\d\\d-\\d\\dT[\\d:.]++(?:Z|[+-]\\d\\d:\\d\\d)?\\h*+|\\d{6} ++\\d++:\\d\\d:\\d\\d\\h++|\\h{2,}+)"
              + "(?<id>\\d{1,19}) (?<command>Query|Execute|Prepare|Connect(?: Out)?|Quit|Init DB"
              + "|(?:Close|Reset) stmt|Field List|Change user|Reset [Cc]onnection|Long Data|Fetch|Ping"
              + "|Statistics|Set option|Refresh|Processlist|Kill|Shutdown|Debug|Binlog Dump(?: GTID)?"
              + "|Register (?:Slave|Replica)|Bulk_execute|Error)(?:\\h++|$)");

  private static final Pattern BANNER =
      Pattern.compile(
          "\\S.{0,300}, Version: .{0,200} started with:|(?i:Tcp port): \\d.*|Time\\h++Id\\h++Command\\h++Argument");

  /** The Execute line that follows has the statement, with its values. */
  private static final Pattern PREPARED_BY_SQL =
      Phrase.pattern("prepare|execute|(deallocate|drop) prepare");

  private static final Pattern CHATTER =
      Phrase.pattern(
          "show|use|set names|set character set|flush (general )?logs"
              + "|set [@ ]*+global [. ]*+(general_log\\w*+|log_output) ="
              + "|set ([@ ]*+session [. ]*+|@ @ )?(character_set_\\w++|collation_connection|sql_select_limit"
              + "|net_\\w++|wait_timeout|session_track_\\w++|sql_auto_is_null) = [^,]*+$"
              + "|select (1|\\$ \\$|(version|database|schema|user|current_user|connection_id) \\( \\)[ ,]*+"
              + "(user \\( \\) )?(limit 1)?)$"
              + "|select @ @(?!.* (from|into|: =|\\() )");
  private static final Pattern CATALOG =
      Pattern.compile("information_schema|performance_schema|mysql|sys");

  private static final Pattern DESCRIBES =
      Pattern.compile("database|schema|if|ifnull|locate|u?case|lcase|convert|group_concat");

  @Override
  public String name() {
    return "MySQL's general log";
  }

  @Override
  public String howToEnable() {
    return "SET GLOBAL general_log = ON";
  }

  @Override
  public boolean recognises(List<String> firstLines) {
    return firstLines.stream().anyMatch(line -> ENTRY.matcher(line).lookingAt());
  }

  @Override
  public boolean isChatter(Phrase statement) {
    return statement.startsWith(CHATTER) || statement.readsOnlyFrom(CATALOG, DESCRIBES);
  }

  @Override
  public List<String> releaseSessionLocks() {
    return List.of("UNLOCK TABLES", "DO RELEASE_ALL_LOCKS()");
  }

  @Override
  public Reader reader(
      String file, List<String> firstLines, List<Statement> setup, Consumer<Event> events) {
    return new Entries(file, new LoggedTriggers(setup), events);
  }

  private static final class Entries implements Reader {
    private final String file;
    private final Consumer<Event> events;
    private final StringBuilder argument = new StringBuilder();
    private final LoggedTriggers triggers;
    private String command = "";
    private String connection = "";
    private int line;

    Entries(String file, LoggedTriggers triggers, Consumer<Event> events) {
      this.triggers = triggers;
      this.file = file;
      this.events = events;
    }

    @Override
    public void take(int number, String text) {
      Matcher entry = ENTRY.matcher(text);
      if (entry.lookingAt()) {
        finish();
        line = number;
        connection = entry.group("id");
        command = entry.group("command");
        argument.append(text, entry.end(), text.length());
      } else if (BANNER.matcher(text).matches()) {
        finish();
      } else if (!command.isEmpty()) {
        argument.append('\n').append(text);
      }
      if (argument.length() > ScriptLimits.LOG_ENTRY_CHARACTERS) {
        throw ScriptLimits.logEntryTooLong(file, line);
      }
    }

    @Override
    public void finish() {
      switch (command) {
        case "Query", "Execute" -> send(argument.toString());
        case "Bulk_execute" ->
            throw new ScriptException(
                file,
                line,
                "the log lacks the values of a bulk statement; turn the driver's bulk option off");
        case "Connect", "Quit", "Change user", "Reset Connection", "Reset connection" ->
            events.accept(new Ended(line, connection));
        default -> {}
      }
      command = "";
      argument.setLength(0);
    }

    private void send(String sql) {
      Phrase phrase = Phrase.of(sql, MysqlDialect.INSTANCE);
      if (phrase.startsWith(PREPARED_BY_SQL)) {
        return;
      }
      if (triggers.ran(connection, phrase)) {
        events.accept(new RunByServer());
        return;
      }
      boolean lacksValues =
          command.equals("Execute")
              && SqlScanner.code(sql, MysqlDialect.INSTANCE).stream().anyMatch(it -> it.is("?"));
      String flaw =
          lacksValues
              ? "the log lacks this statement's values; turn the driver's server-side prepared statements off"
              : "";
      events.accept(new Sent(line, connection, sql, flaw, 0, 0));
    }
  }
}

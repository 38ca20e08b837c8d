package dev.isodiff.family.postgres;

import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What {@code log_statement} or {@code log_min_duration_statement} makes the server write. */
final class StatementLog implements LogFormat {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?:duration: (?<millis>\\d{1,12})[\\d.]*+ ms ++)?(?:statement|execute (?!fetch from )[^:\\n]*+): ?");
  private static final Pattern CHATTER =
      Phrase.pattern(
          "show|set (session )?(application_name|extra_float_digits|client_encoding|client_min_messages"
              + "|names|intervalstyle|bytea_output|standard_conforming_strings (=|to) on)"
              + "|(alter (system|database \\S++) )?(set|reset) log_\\w++|select pg_reload_conf \\( \\)$"
              + "|deallocate (prepare )?(all|pdo_stmt_\\w++|_pg3_\\d++|[as]_?\\d++)"
              + "|select (1|(pg_catalog \\. )?(version|current_schema|current_database|pg_backend_pid)"
              + "( \\( \\))?)$");
  private static final Pattern CATALOG = Pattern.compile("pg_(?!temp)\\w++|information_schema");
  private static final Pattern DESCRIBES =
      Pattern.compile(
          "pg_get_\\w++|pg_\\w+_is_visible|pg_blocking_pids|format_type|\\w+_description|current_schemas?"
              + "|current_database|array_\\w++|string_agg|unnest|generate_\\w++|quote_\\w++|to_reg\\w++");

  @Override
  public String name() {
    return "PostgreSQL's statement log";
  }

  @Override
  public String howToEnable() {
    return "log_statement = all";
  }

  @Override
  public boolean recognises(List<String> firstLines) {
    return LogRecords.Layout.of(firstLines).isPresent();
  }

  @Override
  public boolean isChatter(Phrase statement) {
    return statement.startsWith(CHATTER) || statement.readsOnlyFrom(CATALOG, DESCRIBES);
  }

  @Override
  public List<String> releaseSessionLocks() {
    return List.of("SELECT pg_advisory_unlock_all()");
  }

  @Override
  public Reader reader(
      String file, List<String> firstLines, List<Statement> setup, Consumer<Event> events) {
    Map<String, Integer> running = new HashMap<>();
    return new LogRecords(
        file, LogRecords.Layout.of(firstLines).orElseThrow(), it -> take(it, running, events));
  }

  /** Keeps in {@code running} the hash of each connection's statement, if logged on arrival. */
  private static void take(
      LogRecords.Entry entry, Map<String, Integer> running, Consumer<Event> events) {
    String connection = entry.connection();
    Matcher statement = STATEMENT.matcher(entry.message());
    if (entry.severity().equals("LOG") && statement.lookingAt()) {
      String sql = entry.message().substring(statement.end());
      String millis = statement.group("millis");
      running.put(connection, millis == null ? sql.strip().hashCode() : 0);
      events.accept(
          sql.strip().matches("(?i)discard all;?")
              ? new Ended(entry.line(), connection)
              : sent(entry, sql, millis == null ? 0 : Long.parseLong(millis)));
    } else if (entry.severity().equals("ERROR") && !entry.statement().isEmpty()) {
      // One that fails before it runs is logged only here, and still aborts its transaction.
      Integer logged = running.remove(connection);
      if (logged == null || logged != entry.statement().strip().hashCode()) {
        events.accept(sent(entry, entry.statement(), 0));
      }
    } else if (entry.severity().equals("FATAL")
        || entry.message().startsWith("disconnection: ")
        || entry.message().startsWith("connection authorized: ")
        || entry.message().startsWith("unexpected EOF on client connection")) {
      running.remove(connection);
      events.accept(new Ended(entry.line(), connection));
    }
  }

  private static Sent sent(LogRecords.Entry entry, String sql, long ranMillis) {
    Map<String, String> values = parameters(entry.detail());
    List<SqlToken> tokens = SqlScanner.scan(sql, PostgresDialect.INSTANCE);
    // In these, $1 is a part of what is defined.
    boolean defines = Phrase.of(sql, PostgresDialect.INSTANCE).word(0).matches("prepare|create");
    StringBuilder filled = new StringBuilder();
    String flaw = "";
    String previous = "";
    for (int index = 0; index < tokens.size(); index++) {
      SqlToken token = tokens.get(index);
      String text = token.text();
      if (token.is("$")
          && index + 1 < tokens.size()
          && tokens.get(index + 1).kind() == SqlToken.Kind.NUMBER) {
        String number = tokens.get(++index).text();
        text = values.getOrDefault(number, "$" + number);
        if (!values.containsKey(number) && !defines) {
          flaw =
              "the log lacks the value of "
                  + text
                  + "; set log_parameter_max_length = -1, or write the value in";
        } else if (previous.matches("(?i)limit|offset") && text.matches("'\\d++'")) {
          text = text.replace("'", "");
        }
      }
      previous = token.isCode() ? token.text() : previous;
      filled.append(text);
    }
    return new Sent(
        entry.line(), entry.connection(), filled.toString(), flaw, entry.millis(), ranMillis);
  }

  /** Reads {@code Parameters: $1 = 'it''s', $2 = NULL}. */
  private static Map<String, String> parameters(String detail) {
    Map<String, String> values = new HashMap<>();
    if (detail.regionMatches(true, 0, "parameters: ", 0, "parameters: ".length())) {
      List<SqlToken> code = SqlScanner.code(detail, PostgresDialect.INSTANCE);
      for (int at = 0; at + 3 < code.size(); at++) {
        SqlToken value = code.get(at + 3);
        if (code.get(at).is("$") && (value.kind() == SqlToken.Kind.STRING || value.is("null"))) {
          values.put(code.get(at + 1).text(), value.text());
        }
      }
    }
    return values;
  }
}

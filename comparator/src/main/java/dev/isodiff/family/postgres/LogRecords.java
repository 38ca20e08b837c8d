package dev.isodiff.family.postgres;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the server's log into its messages, for each {@code log_destination}. */
final class LogRecords implements LogFormat.Reader {
  /** A message. A part that it lacks is empty, or 0. */
  record Entry(
      int line,
      long millis,
      String connection,
      String severity,
      String message,
      String detail,
      String statement) {}

  enum Layout {
    JSONLOG("\\{\"timestamp\":.*\"(?:pid|error_severity)\":"),
    CSVLOG("\\d{4}-\\d\\d-\\d\\d [\\d:.]++ [^,]*+,.{0,400},[0-9a-f]++\\.[0-9a-f]++,\\d++,"),
    STDERR(
        "(?:.{0,300}?[\\d\\]].{0,100}?LOG: {1,2}|LOG: {1,2}(?=statement: |execute ))(?:\\w{5}: )?"
            + "(?:statement: |execute |duration: |connection |database system |starting |checkpoint )");

    private final Pattern firstLine;

    Layout(String firstLine) {
      this.firstLine = Pattern.compile(firstLine);
    }

    static Optional<Layout> of(List<String> lines) {
      return lines.stream()
          .flatMap(
              line -> Arrays.stream(values()).filter(it -> it.firstLine.matcher(line).lookingAt()))
          .findFirst();
    }
  }

  /** Made only for jsonlog, since it is slow to load. */
  private static final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }

  private static final Pattern STDERR_LINE =
      Pattern.compile(
          "(?<prefix>[^\\t].{0,400}?)??(?<field>LOG|ERROR|FATAL|PANIC|WARNING|NOTICE|INFO|DEBUG|DETAIL|HINT"
              + "|STATEMENT|CONTEXT|QUERY|LOCATION): {1,2}(?:[\\dA-Z]{5}: )?");
  private static final Pattern CONNECTION =
      Pattern.compile(
          "\\[(\\d{1,10})[\\]:-]|(?i:pid)[=: ] ?(\\d{1,10})|\\b([0-9a-f]{8}\\.[0-9a-f]{1,8})\\b");
  private static final Pattern BARE_NUMBER =
      Pattern.compile("(?<![^ (])\\d{1,10}(?=\\)?:?(?: |$))");
  private static final Pattern TIME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d) (\\d\\d:\\d\\d:\\d\\d\\.\\d{3})");

  private static final int CSV_TIME = 0;
  private static final int CSV_PROCESS = 3;
  private static final int CSV_SEVERITY = 11;
  private static final int CSV_MESSAGE = 13;
  private static final int CSV_DETAIL = 14;
  private static final int CSV_STATEMENT = 19;

  private final String file;
  private final Layout layout;
  private final Consumer<Entry> entries;
  private final Map<String, String> fields = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private String field = "";
  private String severity = "";
  private String prefix = "";
  private boolean inQuotes;
  private int line;

  LogRecords(String file, Layout layout, Consumer<Entry> entries) {
    this.file = file;
    this.layout = layout;
    this.entries = entries;
  }

  @Override
  public void take(int number, String written) {
    switch (layout) {
      case STDERR -> takeStderr(number, written);
      case CSVLOG -> takeCsv(number, written);
      case JSONLOG -> takeJson(number, written);
    }
    if (text.length() > ScriptLimits.LOG_ENTRY_CHARACTERS) {
      throw ScriptLimits.logEntryTooLong(file, line);
    }
  }

  @Override
  public void finish() {
    if (inQuotes) {
      throw new ScriptException(file, line, "this record is cut off; remove it");
    }
    endField();
    if (!severity.isEmpty()) {
      String message = fields.getOrDefault(severity, "");
      String statement = fields.getOrDefault("STATEMENT", "");
      boolean isNeeded =
          !statement.isEmpty() || message.matches("(?s)(?:statement|execute|duration).*");
      String detail = fields.getOrDefault("DETAIL", "");
      entries.accept(
          new Entry(
              line, millis(prefix), connection(isNeeded), severity, message, detail, statement));
    }
    severity = "";
    fields.clear();
  }

  /** The server puts a tab before each further line of a message. A ticket makes spaces of it. */
  private void takeStderr(int number, String written) {
    Matcher start = STDERR_LINE.matcher(written);
    if (written.startsWith("\t") || !start.lookingAt()) {
      if (written.isEmpty() || Character.isWhitespace(written.charAt(0))) {
        text.append('\n').append(written, written.startsWith("\t") ? 1 : 0, written.length());
      } else if (TIME.matcher(written).lookingAt() && written.matches(".{0,400}?\\p{Lu}{3}:  .*")) {
        throw new ScriptException(
            file, number, "this message is not in English; set lc_messages = 'C'");
      } else {
        // What another program wrote to the same stream.
        endField();
      }
      return;
    }
    if (start.group("field").matches("DETAIL|HINT|STATEMENT|CONTEXT|QUERY|LOCATION")) {
      endField();
    } else {
      finish();
      severity = start.group("field");
      prefix = start.group("prefix") == null ? "" : start.group("prefix");
      line = number;
    }
    field = start.group("field");
    text.append(written, start.end(), written.length());
  }

  private void endField() {
    fields.put(field, text.toString());
    field = "";
    text.setLength(0);
  }

  private String connection(boolean isNeeded) {
    Matcher named = CONNECTION.matcher(prefix);
    if (named.find()) {
      return named.group(named.group(1) != null ? 1 : named.group(2) != null ? 2 : 3);
    }
    List<String> numbers = BARE_NUMBER.matcher(prefix).results().map(it -> it.group()).toList();
    if (numbers.size() != 1 && isNeeded) {
      throw new ScriptException(
          file,
          line,
          "cannot tell which connection this is; put [%p] into log_line_prefix, or use csvlog");
    }
    return numbers.size() == 1 ? numbers.get(0) : "";
  }

  private void takeCsv(int number, String written) {
    line = inQuotes ? line : number;
    text.append(inQuotes ? "\n" : "").append(written);
    inQuotes ^= written.chars().filter(c -> c == '"').count() % 2 == 1;
    if (inQuotes || text.isEmpty()) {
      return;
    }
    List<String> columns = columns(text.toString());
    text.setLength(0);
    if (columns.size() <= CSV_STATEMENT) {
      throw new ScriptException(file, line, "this is not a whole record of csvlog; remove it");
    }
    entries.accept(
        new Entry(
            line,
            millis(columns.get(CSV_TIME)),
            columns.get(CSV_PROCESS),
            columns.get(CSV_SEVERITY),
            columns.get(CSV_MESSAGE),
            columns.get(CSV_DETAIL),
            columns.get(CSV_STATEMENT)));
  }

  private static List<String> columns(String record) {
    List<String> columns = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at <= record.length(); at++) {
      if (at == record.length() || (record.charAt(at) == ',' && !quoted)) {
        String column = record.substring(start, at);
        columns.add(
            column.startsWith("\"")
                ? column.substring(1, column.length() - 1).replace("\"\"", "\"")
                : column);
        start = at + 1;
      } else if (record.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return columns;
  }

  private void takeJson(int number, String written) {
    JsonNode record;
    try {
      record = Json.MAPPER.readTree(written);
    } catch (JsonProcessingException broken) {
      throw new ScriptException(file, number, "this is not a whole record of jsonlog; remove it");
    }
    entries.accept(
        new Entry(
            number,
            millis(record.path("timestamp").asText()),
            record.path("pid").asText(),
            record.path("error_severity").asText(),
            record.path("message").asText(),
            record.path("detail").asText(),
            record.path("statement").asText()));
  }

  private static long millis(String written) {
    Matcher time = TIME.matcher(written);
    try {
      return time.find()
          ? LocalDateTime.parse(time.group(1) + "T" + time.group(2))
              .toInstant(ZoneOffset.UTC)
              .toEpochMilli()
          : 0;
    } catch (DateTimeParseException noTime) {
      return 0;
    }
  }
}

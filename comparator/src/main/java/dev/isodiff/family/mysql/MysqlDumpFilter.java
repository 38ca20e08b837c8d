package dev.isodiff.family.mysql;

import dev.isodiff.scenario.DumpSyntax;
import dev.isodiff.scenario.DumpSyntax.Entry;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.RawBytes;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.SqlToken.Kind;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Leaves out of a dump what would fail in scratch space, or reach beyond it. */
final class MysqlDumpFilter {
  private static final Pattern REPLICATION =
      Phrase.pattern(
          "set [^,]*(gtid_purged|gtid_slave_pos|sql_log_bin)|(change|reset|start|stop)"
              + " (master|replication|slave|replica|all slaves)");
  private static final Pattern CHANGES_SERVER =
      Phrase.pattern(
          "set (@ @ )?(global|persist)|flush|install|grant|revoke|set default role"
              + "|(create|alter|drop)( or replace)? (user|role|server|tablespace|logfile)");
  private static final Pattern EVENT =
      Phrase.pattern("(create( or replace)?( definer = (\\S+ ){1,3}?|\\s)|drop )event");
  private static final Pattern SET_NAMES = Pattern.compile(" ?set names (\\w++)");
  private static final Pattern DATABASE = Pattern.compile("(?m)^-- Host: .* Database: (\\S++)$");

  private static final String ACCOUNT_PART = "(?:`[^`]*+`|'[^']*+'|\"[^\"]*+\"|[\\w.%$-]++)";
  private static final Pattern DEFINER =
      Pattern.compile(
          "(?i)(?:\\s|/\\*!\\d*+|\\*/|CREATE|ALTER|OR REPLACE|ALGORITHM ?= ?\\w++){1,40}+"
              + "(?<clause>DEFINER\\s*+=\\s*+(?!CURRENT_)(?<user>%1$s)(?:@%1$s)?)"
                  .replace("%1$s", ACCOUNT_PART));

  /** MySQL 8 rejects this mode of its forerunners and of MariaDB. It only ever affected GRANT. */
  private static final Pattern OLD_MODE =
      Pattern.compile(",NO_AUTO_CREATE_USER|NO_AUTO_CREATE_USER,?");

  private final DumpSyntax.Reading reading;
  private final String handwritten;
  private String charset = "utf8";

  MysqlDumpFilter(DumpSyntax.Reading reading) {
    this.reading = reading;
    handwritten = reading.handwritten().toLowerCase(Locale.ROOT);
  }

  void takeAll(List<Entry> entries) {
    claimDatabase(entries);
    entries.forEach(this::take);
  }

  /**
   * A dump of one database names it only in a comment. Selecting it makes it the script's own, so
   * that a trigger or a step that names it does not reach the real one.
   */
  private void claimDatabase(List<Entry> entries) {
    Matcher header = DATABASE.matcher(reading.head());
    if (!header.find() || entries.isEmpty() || header.group(1).contains("`")) {
      return;
    }
    Pattern qualifier = Pattern.compile("(?i)\\b" + Pattern.quote(header.group(1)) + "`?\\.");
    Pattern use = Pattern.compile("(?im)^(?:/\\*!\\d++ )?use\\b");
    List<String> texts =
        Stream.concat(Stream.of(handwritten), entries.stream().map(Entry::text))
            .filter(sql -> !sql.startsWith("INSERT INTO `"))
            .toList();
    if (texts.stream().anyMatch(qualifier.asPredicate())
        && texts.stream().noneMatch(use.asPredicate())) {
      reading.keep("/*!40000 USE `" + header.group(1) + "` */", entries.get(0).line());
    }
  }

  private void take(Entry entry) {
    Phrase words = Phrase.opening(entry.text(), MysqlDialect.INSTANCE);
    if (entry.text().startsWith("\\") || words.word(0).equals("source")) {
      throw reading.refusal(
          entry.line(),
          Spelling.quote(entry.text())
              + " is a command to the client; write what it does as SQL, or as -- include: FILE");
    }
    if (words.startsWith(REPLICATION)) {
      reading.leaveOut("replication and the binary log", entry.line());
    } else if (reading.isGenerated() && words.startsWith(CHANGES_SERVER)) {
      reading.leaveOut("accounts, privileges and other changes to the server", entry.line());
    } else if (reading.isGenerated() && words.startsWith(EVENT)) {
      reading.leaveOut("events, which would run by the clock", entry.line());
    } else {
      Matcher names = SET_NAMES.matcher(words.text());
      charset = names.lookingAt() ? names.group(1) : charset;
      String sql = words.word(0).equals("set") ? withoutOldMode(entry) : withoutDefiner(entry);
      reading.keep(withHexadecimalBytes(sql), entry.line());
    }
  }

  private String withoutOldMode(Entry entry) {
    String sql = OLD_MODE.matcher(entry.text()).replaceFirst("");
    if (sql.length() < entry.text().length()) {
      reading.leaveOut("the SQL mode NO_AUTO_CREATE_USER", entry.line());
    }
    return sql;
  }

  private String withoutDefiner(Entry entry) {
    Matcher definer = DEFINER.matcher(entry.text());
    if (!definer.lookingAt() || isCreatedByScenario(definer.group("user"))) {
      return entry.text();
    }
    reading.leaveOut("DEFINER clauses", entry.line());
    return entry.text().substring(0, definer.start("clause"))
        + entry.text().substring(definer.end("clause"));
  }

  private boolean isCreatedByScenario(String user) {
    String name = Pattern.quote(user.replaceAll("[`'\"]", ""));
    return handwritten.contains("create user")
        && Pattern.compile("(?i)create user (?:if not exists )?[`'\"]?" + name + "\\b")
            .matcher(handwritten)
            .find();
  }

  /** Requests are sent as UTF-8, so a string with other bytes is written in hexadecimal. */
  private String withHexadecimalBytes(String sql) {
    if (RawBytes.firstIn(sql) < 0) {
      return sql;
    }
    StringBuilder written = new StringBuilder();
    String previous = "";
    for (SqlToken token : SqlScanner.scan(sql, MysqlDialect.INSTANCE)) {
      if (RawBytes.firstIn(token.text()) < 0) {
        written.append(token.text());
      } else if (token.kind() == Kind.STRING) {
        boolean hasCharset = previous.startsWith("_") || charset.startsWith("utf8");
        written.append(hasCharset ? " X'" : " _" + charset + " X'");
        written.append(HexFormat.of().formatHex(bytesOf(token.text()))).append('\'');
      } else {
        written.append(token.kind() == Kind.COMMENT ? " " : token.text());
      }
      previous = token.isCode() ? token.text() : previous;
    }
    return written.toString();
  }

  private static byte[] bytesOf(String literal) {
    byte[] quoted = RawBytes.encode(literal);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(quoted.length);
    for (int index = 1; index < quoted.length - 1; index++) {
      if (quoted[index] == '\\') {
        int escape = "0bnrtZ".indexOf(quoted[++index]);
        if (quoted[index] == '%' || quoted[index] == '_') {
          bytes.write('\\');
        }
        bytes.write(escape < 0 ? quoted[index] : "\0\b\n\r\t\u001A".charAt(escape));
      } else {
        bytes.write(quoted[index]);
        // A quote inside the string stands twice.
        index += quoted[index] == quoted[0] ? 1 : 0;
      }
    }
    return bytes.toByteArray();
  }
}

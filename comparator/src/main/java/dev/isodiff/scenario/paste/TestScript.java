package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.paste.Findings.Change;
import dev.isodiff.scenario.paste.Findings.Shape;
import dev.isodiff.scenario.paste.SessionName.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands of a mysqltest script: those that switch connections, and those safe to drop. */
final class TestScript {
  private static final Pattern SWITCHES =
      Pattern.compile(
          "(?i)--connection \\w++;?|connection \\w++;|(?:-- ?)?connect ?\\(? ?\\w++ ?,.*");
  private static final Pattern COMMAND =
      Pattern.compile("(?<dashes>-- ?)?(?<word>[A-Za-z_]++) ?\\(? ?(?<argument>.*)");

  /** Waits and expectations: isodiff sees for itself who waits and what fails. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "reap|error|echo|sleep|real_sleep|(?:dis|en)able_\\w++|sorted_result|replace_\\w++|let"
              + "|(?:vertical|horizontal)_results");

  private static final Pattern HARMLESS_FILE =
      Pattern.compile("(?:\\S*/)?(?:have_|not_|count_sessions|wait_|big_test)\\S*");
  private static final Pattern UNSUPPORTED =
      Pattern.compile("source|while|if|exec|system|perl|inc|dec|change_user|reset_connection");

  private final Findings findings;
  private final List<Item> commands = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private boolean inCommand;
  private boolean inStatement;

  TestScript(List<Line> written, Findings findings) {
    this.findings = findings;
    findings.saw(Shape.TEST_SCRIPT);
    commands.add(new Item.Switch(0, SessionName.of("default", Kind.NAMED)));
    written.forEach(line -> lines.add(line.with(sql(line))));
  }

  static boolean isOne(List<Line> lines) {
    return lines.stream().anyMatch(line -> SWITCHES.matcher(line.plain()).matches());
  }

  /** The script without its commands. */
  List<Line> lines() {
    return lines;
  }

  /** What was read from {@link #lines}, with the commands put back. No comment names a session. */
  List<Item> merged(List<Item> items) {
    List<Item> all = new ArrayList<>(commands);
    items.stream().filter(item -> !(item instanceof Item.Remark)).forEach(all::add);
    all.sort(Comparator.comparingInt(Item::line));
    return all;
  }

  private String sql(Line line) {
    String plain = line.plain();
    if (inCommand) {
      inCommand = !plain.endsWith(";");
      return "";
    }
    Matcher command = COMMAND.matcher(plain);
    if (inStatement || !command.matches()) {
      inStatement &= !plain.contains(";");
      return line.text();
    }
    boolean dashed = command.group("dashes") != null;
    String word = command.group("word").toLowerCase(Locale.ROOT);
    String argument = command.group("argument");
    String first = argument.split("[,;) ]", 2)[0];
    if (word.matches("send|eval|send_eval")) {
      return sent(line, plain.substring(command.end("word")).strip(), dashed);
    }
    if (word.equals("delimiter")) {
      return "DELIMITER " + (argument.startsWith(";") ? ";" : argument.replaceFirst(";$", ""));
    }
    if (word.matches("connect|connection") && first.matches("\\w{1,63}")) {
      commands.add(new Item.Switch(line.number(), SessionName.of(first, Kind.NAMED)));
    } else if (word.matches("disconnect|dirty_close") && first.matches("\\w{1,63}")) {
      commands.add(new Item.Quit(line.number(), Item.Lead.of(SessionName.of(first, Kind.NAMED))));
    } else if (HARMLESS.matcher(word).matches()
        || (word.equals("source") && HARMLESS_FILE.matcher(first).matches())) {
      findings.made(Change.COMMAND, line.number());
      inCommand = !dashed && !plain.contains(";");
    } else if (UNSUPPORTED.matcher(word).matches() && !plain.startsWith("-- ")) {
      throw unsupported(line);
    } else {
      inStatement = Prose.isSql(plain) && !plain.contains(";");
      return line.text();
    }
    return "";
  }

  private String sent(Line line, String sql, boolean dashed) {
    if (sql.matches(".*\\$\\w.*")) {
      throw unsupported(line);
    }
    inStatement = !dashed && !sql.contains(";");
    return dashed && !sql.isEmpty() && !sql.endsWith(";") ? sql + ";" : sql;
  }

  private RuntimeException unsupported(Line line) {
    return findings.refusal(
        line.number(),
        Spelling.quote(line.plain())
            + " needs the test program's own files, variables or loops; write the statements out");
  }
}

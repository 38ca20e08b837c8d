package dev.isodiff.engine.footprint;

import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.Command.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds how much of a set-up gives the same rows whenever it runs. Only that much may be kept from
 * run to run: a later run has to read the clock and draw at random for itself, or the generated
 * values could not be told from constants.
 */
final class ConstantPrefix {
  private static final Pattern READS_CLOCK_OR_CHANCE =
      Phrase.pattern(
          "now|localtime(stamp)?|current_(date|time)|\\w+_timestamp|sysdate|cur(date|time)|utc_\\w+"
              + "|\\w*(rand|uuid)\\w* \\(");

  /** On older servers a TIMESTAMP column is filled from the clock without saying so. */
  private static final Pattern GENERATES_VALUE =
      Phrase.pattern("default(?! (''|null|true|false|nextval|as|-|\\d\\S*)( |$))|timestamp");

  private static final Pattern SETS_STATE =
      Phrase.pattern("(select|do) (\\S+ \\. )?(setval|set_config) \\( \\)$");
  private static final Pattern RUNS_CODE = Phrase.pattern("do|call|execute|prepare|copy|load");
  private static final Pattern COPIES_ROWS =
      Phrase.pattern(
          "(create|refresh) .*(select|materialized)|select|alter table .* (add(?! constraint)|using)");
  private static final Pattern SETS_DEFAULT = Pattern.compile(" (\\S++) set default ");
  private static final Pattern NAMES_TABLE =
      Pattern.compile(
          "(?:^| )(?:table|into|domain|on|to|insert|replace)(?: if not exists| if exists| only| ignore| into)*+"
              + " (?:\\S++ \\. )?(\\S++)");

  /** By table, the columns that may generate their values, with their positions. */
  private final Map<String, Map<String, Integer>> generated = new HashMap<>();

  /** The tables with triggers or rules, which may write anything. */
  private final Set<String> withCode = new HashSet<>();

  private ConstantPrefix() {}

  /**
   * The number of requests that need not run again. The rest starts with all that its session has
   * done besides defining things.
   *
   * @param literal whether the request at an index inserts nothing but literals
   */
  static int lengthOf(List<String> setup, List<List<Command>> commands, IntPredicate literal) {
    ConstantPrefix prefix = new ConstantPrefix();
    int sessionState = -1;
    for (int index = 0; index < setup.size(); index++) {
      sessionState = setup.get(index).equals(Script.NEW_SESSION) ? -1 : sessionState;
      for (Command command : commands.get(index)) {
        if (sessionState < 0 && leavesSessionState(command)) {
          sessionState = index;
        }
        if (!prefix.isConstant(command, literal.test(index))) {
          return sessionState < 0 ? index : sessionState;
        }
      }
    }
    return setup.size();
  }

  private static boolean leavesSessionState(Command command) {
    return command.kind() == Kind.ROWS
        || command.kind() == Kind.TRANSACTION
        || command.kind() == Kind.SESSION
        || command.has(Trait.SESSION_STATE);
  }

  private boolean isConstant(Command command, boolean literal) {
    Phrase words = command.words();
    Phrase outer = words.withoutGroups();
    if (literal) {
      return givesEveryGeneratedColumn(words);
    }
    if (outer.startsWith(SETS_STATE)) {
      return true;
    }
    if (outer.startsWith(RUNS_CODE)) {
      return false;
    }
    if (command.kind() == Kind.CODE) {
      String object = outer.word(outer.find("trigger", "rule", "function", "procedure", "view"));
      if (object.equals("trigger") || object.equals("rule")) {
        withCode.add(tableOf(outer.from(outer.find(object.equals("rule") ? "to" : "on"))));
      }
      return outer.find("materialized") == outer.size() || outer.text().endsWith("with no data");
    }
    boolean varies = words.has(READS_CLOCK_OR_CHANCE) || command.hasRelativeTimeLiteral();
    if (command.kind() == Kind.ROWS) {
      return !varies
          && command.isTransparent()
          && (withCode.isEmpty() || words.word(0).equals("insert"))
          && words.allWords().stream()
              .noneMatch(it -> withCode.contains(it) || generated.containsKey(it));
    }
    noteDefinition(words, outer);
    return !outer.startsWith(COPIES_ROWS)
        || outer.word(0).equals("refresh")
        || (!varies && (outer.word(0).equals("alter") || command.isTransparent()));
  }

  private void noteDefinition(Phrase words, Phrase outer) {
    String table = tableOf(outer);
    Map<String, Integer> columns = new HashMap<>();
    if (outer.word(0).equals("create")
        && outer.word(outer.find("table", "as", "on")).equals("table")) {
      List<Phrase> items = words.groups().isEmpty() ? List.of() : words.groups().get(0).split(",");
      for (int position = 0; position < items.size(); position++) {
        Phrase item = items.get(position);
        if (item.from(1).has(GENERATES_VALUE) || generated.containsKey(typeOf(item))) {
          columns.put(item.word(0), position);
        }
      }
      if (words.allWords().stream().anyMatch(it -> it.matches("like|inherits|of"))) {
        words
            .allWords()
            .forEach(
                other ->
                    generated
                        .getOrDefault(other, Map.of())
                        .keySet()
                        .forEach(column -> columns.put(column, Integer.MAX_VALUE)));
      }
    } else if (outer.has(GENERATES_VALUE) && outer.word(1).matches("table|domain")) {
      Matcher column = SETS_DEFAULT.matcher(outer.text());
      columns.put(column.find() ? column.group(1) : "", Integer.MAX_VALUE);
    }
    if (!columns.isEmpty()) {
      generated.computeIfAbsent(table, unused -> new HashMap<>()).putAll(columns);
    }
  }

  private static String typeOf(Phrase column) {
    return column.word(column.word(2).equals(".") ? 3 : 1);
  }

  private boolean givesEveryGeneratedColumn(Phrase insert) {
    String table = tableOf(insert.withoutGroups());
    Map<String, Integer> columns = generated.getOrDefault(table, Map.of());
    List<Phrase> groups = insert.groups();
    int width = groups.get(groups.size() - 1).split(",").size();
    return !withCode.contains(table)
        && (groups.size() > 1
            ? groups.get(0).allWords().containsAll(columns.keySet())
            : columns.values().stream().allMatch(position -> position < width));
  }

  private static String tableOf(Phrase words) {
    Matcher table = NAMES_TABLE.matcher(words.text());
    return table.find() ? table.group(1) : "";
  }
}

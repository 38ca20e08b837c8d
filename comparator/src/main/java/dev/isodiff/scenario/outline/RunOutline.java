package dev.isodiff.scenario.outline;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command.Kind;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All the SQL that one run may send to one engine.
 *
 * @param setup the statements of each request of the set-up
 * @param steps the other statements, each as often as it may be sent
 */
public record RunOutline(List<List<Command>> setup, List<Command> steps) {
  private static final Pattern INSERT = Phrase.pattern("insert|merge|replace(?! \\()");
  private static final Pattern INSERT_VALUES =
      Phrase.pattern("insert into (\\S+ \\. )?\\S+( \\( \\))? (default )?values");
  private static final Pattern MORE_ROWS =
      Phrase.pattern("generate_series|unnest|union|intersect|except");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?:set|update|,) (?:\\S+ \\. )*(\\S+) (?:: )?=");

  public static RunOutline of(List<String> setup, List<String> steps, Dialect dialect) {
    return new RunOutline(
        setup.stream().map(request -> Command.in(request, dialect)).toList(),
        steps.stream().flatMap(request -> Command.in(request, dialect).stream()).toList());
  }

  /** The set-up's statements, and then the steps'. */
  public Stream<Command> commands() {
    return Stream.concat(setup.stream().flatMap(List::stream), steps.stream());
  }

  public boolean has(Trait trait) {
    return commands().anyMatch(command -> command.has(trait));
  }

  public boolean has(Kind kind) {
    return commands().anyMatch(command -> command.kind() == kind);
  }

  /** Whether the steps are known to leave the tables and indexes as the set-up defined them. */
  public boolean stepsKeepSchema() {
    return steps.stream()
        .map(Command::kind)
        .allMatch(kind -> kind == Kind.ROWS || kind == Kind.TRANSACTION || kind == Kind.SESSION);
  }

  /** Whether the set-up does no more than create tables and indexes, and insert rows. */
  public boolean setupOnlyFillsTables() {
    return setup.stream()
        .flatMap(List::stream)
        .allMatch(
            command ->
                command.kind() == Kind.CREATE_TABLE
                    || command.kind() == Kind.CREATE_INDEX
                    || (command.words().word(0).equals("insert") && !command.has(Trait.UPDATES)));
  }

  /** Whether an UPDATE may assign a column of that name, which is in lower case. */
  public boolean mayAssign(String column) {
    String word = column.replace(' ', '_');
    return commands()
        .filter(command -> command.has(Trait.UPDATES))
        .flatMap(command -> ASSIGNMENT.matcher(command.words().text()).results())
        // Under ANSI_QUOTES, what is read here as a string is a name.
        .anyMatch(target -> target.group(1).equals(word) || target.group(1).equals("''"));
  }

  /**
   * The most row versions, live or dead, that the set-up and the steps can write to the table of
   * that name, which is in lower case. It is known if each row comes from a VALUES list, for each
   * UPDATE then writes that row at most once more. Otherwise it is empty.
   */
  public OptionalLong mostRowVersions(String table) {
    if (!setupOnlyFillsTables() || !stepsKeepSchema() || has(Trait.CASCADES_UPDATES)) {
      return OptionalLong.empty();
    }
    long rows = 0;
    long updates = 0;
    for (Command command : commands().filter(it -> it.kind() == Kind.ROWS).toList()) {
      Phrase words = command.words();
      if (!words.allWords().contains(table)) {
        continue;
      }
      if (words.has(INSERT)) {
        if (INSERT.matcher(words.text()).results().count() > 1
            || !words.withoutGroups().startsWith(INSERT_VALUES)
            || words.has(MORE_ROWS)
            || !command.isTransparent()) {
          return OptionalLong.empty();
        }
        rows += words.from(words.find("values")).split(",").size();
      }
      updates += Trait.UPDATES.countIn(words);
    }
    return OptionalLong.of(rows * (1 + updates));
  }
}

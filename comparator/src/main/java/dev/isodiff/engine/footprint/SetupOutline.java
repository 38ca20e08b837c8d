package dev.isodiff.engine.footprint;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.outline.Command.Kind;
import dev.isodiff.scenario.outline.LiteralRows;
import dev.isodiff.scenario.outline.RunOutline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the text of a set-up tells. It is read once for all the scripts that start from it. */
public final class SetupOutline {
  /** Up to these sizes, filling every table again costs less than asking which were changed. */
  private static final int FEW_TABLES = 12;

  private static final int FEW_CHARACTERS = 200_000;

  private static final Pattern CREATES_TABLE =
      Pattern.compile("(?i)create\\s+(?:\\w+\\s+)?table\\b");
  private static final Pattern RUNS_CODE =
      Phrase.pattern("call|do|prepare|execute|deallocate|declare|fetch|move|close");

  private final List<String> setup;
  private final Dialect dialect;
  private final boolean large;
  private final List<String> requests;
  private final List<List<Command>> commands;
  private final int constant;

  public SetupOutline(List<String> setup, Dialect dialect) {
    this.setup = setup;
    this.dialect = dialect;
    large = isLarge(setup);
    requests = large ? LiteralRows.abridgeAll(setup, dialect) : setup;
    Map<String, List<Command>> read = new HashMap<>();
    commands =
        requests.stream()
            .map(sql -> read.computeIfAbsent(sql, unused -> Command.in(sql, dialect)))
            .toList();
    constant =
        large || hasDump()
            ? ConstantPrefix.lengthOf(
                setup,
                commands,
                index -> LiteralRows.abridge(requests.get(index), dialect).isPresent())
            : 0;
  }

  /** Whether it has many tables or many rows. */
  public static boolean isLarge(List<String> setup) {
    return setup.stream().mapToLong(String::length).sum() > FEW_CHARACTERS
        || setup.stream().filter(sql -> CREATES_TABLE.matcher(sql).lookingAt()).count()
            > FEW_TABLES;
  }

  private boolean hasDump() {
    return setup.contains(Script.NEW_SESSION);
  }

  /** The requests. Those of a large set-up are without their {@link LiteralRows}. */
  public List<String> requests() {
    return requests;
  }

  public RunOutline with(List<String> statements) {
    return new RunOutline(commands, RunOutline.of(List.of(), statements, dialect).steps());
  }

  /** The footprint of a script that starts from this set-up. */
  public Footprint footprint(RunOutline script, boolean hasOwnNamespaces) {
    Footprint byWords = Footprint.of(script);
    Footprint plain = large || hasOwnNamespaces ? byWords.withoutRefill() : byWords;
    if (plain.filling().isPresent() || !(large || hasDump())) {
      return plain;
    }
    List<Command> repeated =
        Stream.concat(
                commands.subList(constant, commands.size()).stream().flatMap(List::stream),
                script.steps().stream())
            .toList();
    if (constant == 0 || !repeated.stream().allMatch(SetupOutline::suitsRestoredTables)) {
      return plain.withBaseline(
          new BaselinePlan(setup.size(), false, false, wordsIn(script.steps())));
    }
    boolean marksSessions =
        Stream.concat(repeated.stream(), script.commands().filter(it -> it.kind() == Kind.CODE))
            .anyMatch(command -> command.has(Trait.LEAVES_TRACES));
    return plain.withBaseline(new BaselinePlan(constant, true, marksSessions, wordsIn(repeated)));
  }

  /** It defines nothing, and does not look at how rows are stored. */
  private static boolean suitsRestoredTables(Command command) {
    return !command.has(Trait.SEES_SERVER)
        && (command.kind() == Kind.ROWS
            || command.kind() == Kind.TRANSACTION
            || command.kind() == Kind.SESSION
            || (command.words().startsWith(RUNS_CODE) && !command.has(Trait.TWO_PHASE)));
  }

  private static Set<String> wordsIn(List<Command> commands) {
    return commands.stream().flatMap(it -> it.words().allWords().stream()).collect(toSet());
  }
}

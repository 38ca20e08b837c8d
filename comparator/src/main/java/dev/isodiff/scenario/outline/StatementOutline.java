package dev.isodiff.scenario.outline;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Trait;
import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What the words of one request tell. A request is a statement, or from a spec maybe several. */
public final class StatementOutline {
  private static final Pattern QUERY = Phrase.pattern("select|table|values|show|with|\\(");
  private static final Pattern CHANGE =
      Phrase.pattern("insert|delete|merge|into|:|(?<!for |key )update");
  private static final Pattern TRANSACTION =
      Phrase.pattern("begin|start|commit|end|rollback|abort|savepoint|release");
  private static final Pattern SLEEP =
      Pattern.compile(
          "(select|do) (\\d+ from )?(%s) \\( [\\d.]+ \\)( as \\w+)?"
              .formatted(
                  Flavor.dialects().stream().map(Dialect::sleepFunction).collect(joining("|"))));

  /** What a statement does to the data. */
  public enum Effect {
    /** All that it does shows in its result. */
    READS,
    /** It lets time pass, and no more. */
    SLEEPS,
    /** It changes something, or runs stored code, or has words that say nothing for certain. */
    UNKNOWN
  }

  private final Phrase words;
  private final Set<String> names;
  private final Set<Trait> traits;
  private final Effect effect;
  private final ValueUses uses;
  private final Optional<RowChoice> rowChoice;

  /** Takes the names of the functions that the script defines. */
  StatementOutline(Phrase words, Set<String> routines) {
    this.words = words;
    names = new HashSet<>(words.allWords());
    traits = Trait.of(words);
    uses = ValueUses.of(words);
    rowChoice = RowChoice.of(words);
    if (SLEEP.matcher(words.text()).matches()) {
      effect = Effect.SLEEPS;
    } else {
      boolean reads =
          words.statements().size() == 1
              && words.startsWith(QUERY)
              && !words.has(CHANGE)
              && Collections.disjoint(names, routines);
      effect = reads ? Effect.READS : Effect.UNKNOWN;
    }
  }

  public Phrase words() {
    return words;
  }

  /** Whether that name, in lower case, is among its words. */
  public boolean names(String name) {
    return names.contains(name);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public Effect effect() {
    return effect;
  }

  /** Whether it only begins or ends a transaction or a savepoint. */
  public boolean controlsTransaction() {
    return words.statements().size() == 1 && words.startsWith(TRANSACTION);
  }

  public ValueUses uses() {
    return uses;
  }

  public Optional<RowChoice> rowChoice() {
    return rowChoice;
  }
}

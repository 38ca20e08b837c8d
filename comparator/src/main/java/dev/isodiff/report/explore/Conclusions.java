package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.Ending;
import dev.isodiff.analysis.explore.Exploration;
import dev.isodiff.analysis.explore.Survey;
import dev.isodiff.analysis.explore.Trouble;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The sentences that say what the counts come to. */
public final class Conclusions {
  private static final Pattern NAMES_LEVEL = Pattern.compile("(?i)isolation\\s+level");

  /** A sentence, with the layout's tone for it. */
  public record Sentence(String tone, String text) {}

  private final Survey survey;
  private final EngineNames names;

  /** Whether a step names a level, which then wins over the one explored. */
  private final boolean namesLevel;

  Conclusions(Survey survey) {
    this.survey = survey;
    this.names = new EngineNames(survey.engines());
    this.namesLevel =
        survey.request().scenario().script().steps().stream()
            .flatMap(step -> step.sql().lines().values().stream())
            .anyMatch(statement -> NAMES_LEVEL.matcher(statement.sql()).find());
  }

  String scope() {
    String count =
        survey.orders().bitLength() < Long.SIZE
            ? Text.count(survey.orders().longValue(), "order")
            : "more than 10^" + (survey.orders().toString().length() - 1) + " orders";
    boolean sampled =
        survey.explorations().stream().anyMatch(it -> !it.complete() && it.obstacle().isEmpty());
    return "The steps can be put in %s. One that gives a step to a waiting session is impossible, and is not counted.%s%s"
        .formatted(
            count,
            namesLevel
                ? " Where the script names a level, that wins over the one in the table."
                : "",
            survey
                .request()
                .sampling()
                .filter(it -> sampled)
                .map(it -> " These counts are from an even sample (seed " + it.seed() + ").")
                .orElse(""));
  }

  /** Which level is safe on that engine, and at what cost. */
  Optional<Sentence> safety(EngineInfo engine) {
    List<Exploration> levels = survey.on(engine);
    if (levels.isEmpty()) {
      return Optional.empty();
    }
    String on = "On " + names.inSentence(engine) + ", ";
    Optional<Exploration> safe = survey.weakestSafe(engine);
    if (safe.isPresent()) {
      return Optional.of(
          new Sentence("good", on + safeAt(safe.get(), levels) + " " + cost(safe.get())));
    }
    Exploration strongest = levels.get(levels.size() - 1);
    boolean wrong = strongest.count(Ending::isWrong) > 0;
    return Optional.of(new Sentence(wrong ? "bad" : "unknown", on + notSafe(strongest)));
  }

  private String safeAt(Exploration safe, List<Exploration> levels) {
    long weakerWrong =
        levels.stream()
            .filter(it -> it.strength() < safe.strength() && it.count(Ending::isWrong) > 0)
            .map(Exploration::strength)
            .distinct()
            .count();
    return weakerWrong == safe.strength() && !namesLevel
        ? safe.actualLevel().words() + " is the weakest level at which no order goes wrong."
        : "no order goes wrong" + at(safe) + ".";
  }

  private String at(Exploration exploration) {
    return (namesLevel ? " with a default of " : " at ") + exploration.actualLevel().words();
  }

  private static String cost(Exploration safe) {
    List<String> costs = new ArrayList<>();
    if (safe.waited() > 0) {
      costs.add("a wait in " + Text.number(safe.waited()));
    }
    if (safe.count(Trouble.DEADLOCK) > 0) {
      costs.add("a deadlock in " + Text.number(safe.count(Trouble.DEADLOCK)));
    }
    if (safe.count(Trouble.RETRY) > 0) {
      costs.add("a retry in " + Text.number(safe.count(Trouble.RETRY)));
    }
    return costs.isEmpty()
        ? "It costs no wait and no retry."
        : "It costs " + Text.list(costs) + " of " + Text.count(safe.interleavings(), "order") + ".";
  }

  private boolean failsOnlyForWantOfRetry(Exploration exploration) {
    return survey.request().scenario().script().onError() != OnError.RETRY
        && exploration.endings().stream()
            .filter(Ending::isWrong)
            .map(Ending::troubles)
            .allMatch(it -> it.contains(Trouble.RETRY) && !it.contains(Trouble.NOT_SERIALIZABLE));
  }

  private String notSafe(Exploration strongest) {
    if (strongest.obstacle().isPresent()) {
      return obstacle(strongest.obstacle().get());
    }
    String at = at(strongest);
    String of = " of " + Text.count(strongest.interleavings(), "order");
    long wrong = strongest.count(Ending::isWrong);
    if (wrong > 0) {
      boolean last = strongest.actualLevel() == Level.SERIALIZABLE;
      return Text.number(wrong)
          + of
          + (wrong == 1 ? " goes" : " go")
          + " wrong"
          + (last ? " even" + at + "." : at + ". Try the stronger levels with --level all.")
          + (failsOnlyForWantOfRetry(strongest)
              ? " In each, the invariant breaks after a failure that an application would retry; the script does not. Add the line -- on-error: retry."
              : "");
    }
    if (strongest.endings().isEmpty()) {
      return "no possible order was found"
          + at
          + ": in each, a session waits for ever with steps to go.";
    }
    if (!strongest.complete()) {
      return "no order of the sample is shown to go wrong"
          + at
          + ", but a sample proves nothing safe.";
    }
    return "no order is shown to go wrong%s, but %s%s cannot be judged: %s."
        .formatted(at, Text.number(strongest.count(Ending::isDoubtful)), of, doubt(strongest));
  }

  private static String doubt(Exploration exploration) {
    for (Ending ending : exploration.endings()) {
      if (ending.verdict() instanceof Verdict.Undecided undecided) {
        return undecided.cause().words();
      }
    }
    return "the invariant's query gave no truth value";
  }

  /** Why an engine could not run the script. */
  private static String obstacle(Trace trace) {
    if (trace instanceof Trace.SetupRefused refused) {
      return "the set-up failed at line %d: %s"
          .formatted(refused.line(), Wording.resultInFull(refused.result()));
    }
    return "nothing was counted, since " + ((Trace.Ran) trace).endUnknown().orElseThrow();
  }

  List<String> races() {
    List<String> races = new ArrayList<>();
    for (EngineInfo engine : survey.engines()) {
      long most = survey.on(engine).stream().mapToLong(Exploration::raced).max().orElse(0);
      if (most > 0) {
        races.add(
            "On %s, one step frees several waiters in up to %s. Each was run once, and timing could choose another winner."
                .formatted(names.inSentence(engine), Text.count(most, "order")));
      }
    }
    return races;
  }
}

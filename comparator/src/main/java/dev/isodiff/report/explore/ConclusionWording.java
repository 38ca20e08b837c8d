package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.analysis.explore.ExploredScenario;
import dev.isodiff.analysis.explore.OutcomeGroup;
import dev.isodiff.analysis.explore.Problem;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.OnError;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The sentences that say what the counts come to. */
public final class ConclusionWording {
  private static final Pattern NAMES_LEVEL = Pattern.compile("(?i)isolation\\s+level");

  /** A sentence, with the layout's tone for it. */
  public record Sentence(String tone, String text) {}

  private final ExploreResult result;
  private final EngineNames names;

  /** Whether a step names a level, which then wins over the one explored. */
  private final boolean namesLevel;

  ConclusionWording(ExploreResult result) {
    this.result = result;
    this.names = new EngineNames(result.engines());
    this.namesLevel =
        result.request().scenario().script().steps().stream()
            .flatMap(step -> step.sql().lines().values().stream())
            .anyMatch(statement -> NAMES_LEVEL.matcher(statement.sql()).find());
  }

  String scope() {
    String count = OrderCounts.ordersRoughly(result.orders());
    boolean sampled =
        result.explorations().stream()
            .anyMatch(it -> !it.complete() && !it.wasStopped() && it.failedRun().isEmpty());
    return "The steps can be put in %s. One that gives a step to a waiting session is impossible, and is not counted.%s%s"
        .formatted(
            count,
            namesLevel
                ? " Where the script names a level, that wins over the one in the table."
                : "",
            result
                .request()
                .sampling()
                .filter(it -> sampled)
                .map(it -> " These counts are from an even sample (seed " + it.seed() + ").")
                .orElse(""));
  }

  /** Which level is safe on that engine, and at what cost. */
  Optional<Sentence> safety(EngineInfo engine) {
    List<ExploredScenario> levels = result.on(engine);
    if (levels.isEmpty()) {
      return Optional.empty();
    }
    String on = "On " + names.inSentence(engine) + ", ";
    Optional<ExploredScenario> safe = result.weakestSafe(engine);
    if (safe.isPresent()) {
      return Optional.of(
          new Sentence("good", on + safeAt(safe.get(), levels) + " " + cost(safe.get())));
    }
    ExploredScenario strongest = levels.get(levels.size() - 1);
    boolean wrong = strongest.has(OutcomeGroup::isWrong);
    return Optional.of(new Sentence(wrong ? "bad" : "unknown", on + notSafe(strongest)));
  }

  private String safeAt(ExploredScenario safe, List<ExploredScenario> levels) {
    long weakerWrong =
        levels.stream()
            .filter(it -> it.strength() < safe.strength() && it.has(OutcomeGroup::isWrong))
            .map(ExploredScenario::strength)
            .distinct()
            .count();
    return weakerWrong == safe.strength() && !namesLevel
        ? safe.actualLevel().words() + " is the weakest level at which no order goes wrong."
        : "no order goes wrong" + at(safe) + ".";
  }

  private String at(ExploredScenario exploration) {
    return (namesLevel ? " with a default of " : " at ") + exploration.actualLevel().words();
  }

  private static String cost(ExploredScenario safe) {
    List<String> costs = new ArrayList<>();
    if (safe.waited().signum() > 0) {
      costs.add("a wait in " + OrderCounts.number(safe.waited()));
    }
    if (safe.has(Problem.DEADLOCK)) {
      costs.add("a deadlock in " + OrderCounts.number(safe.count(Problem.DEADLOCK)));
    }
    if (safe.has(Problem.RETRY)) {
      costs.add("a retry in " + OrderCounts.number(safe.count(Problem.RETRY)));
    }
    return costs.isEmpty()
        ? "It costs no wait and no retry."
        : "It costs " + Text.list(costs) + " of " + OrderCounts.orders(safe.interleavings()) + ".";
  }

  private boolean failsOnlyForWantOfRetry(ExploredScenario exploration) {
    return result.request().scenario().script().onError() != OnError.RETRY
        && exploration.outcomeGroups().stream()
            .filter(OutcomeGroup::isWrong)
            .map(OutcomeGroup::problems)
            .allMatch(it -> it.contains(Problem.RETRY) && !it.contains(Problem.NOT_SERIALIZABLE));
  }

  private String notSafe(ExploredScenario strongest) {
    if (strongest.failedRun().isPresent()) {
      return failedRun(strongest.failedRun().get());
    }
    String at = at(strongest);
    String of = " of " + OrderCounts.orders(strongest.interleavings());
    BigInteger wrong = strongest.count(OutcomeGroup::isWrong);
    if (wrong.signum() > 0) {
      boolean last = strongest.actualLevel() == Level.SERIALIZABLE;
      return OrderCounts.number(wrong)
          + of
          + (wrong.equals(BigInteger.ONE) ? " goes" : " go")
          + " wrong"
          + (last ? " even" + at + "." : at + ". Try the stronger levels with --level all.")
          + (strongest.wasStopped()
              ? " The search was stopped before it had covered the rest."
              : "")
          + (failsOnlyForWantOfRetry(strongest)
              ? " In each, the invariant breaks after a failure that an application would retry; the script does not. Add the line -- on-error: retry."
              : "");
    }
    if (strongest.wasStopped()) {
      return stopped(strongest);
    }
    if (strongest.outcomeGroups().isEmpty()) {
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
        .formatted(
            at,
            OrderCounts.number(strongest.count(OutcomeGroup::isUndecided)),
            of,
            undecidedReason(strongest));
  }

  /** Says as much as a search that found nothing wrong has shown. */
  private String stopped(ExploredScenario exploration) {
    int switches = exploration.extent().switches().orElseThrow();
    boolean undecided = exploration.has(OutcomeGroup::isUndecided);
    if (switches < 1 || exploration.outcomeGroups().isEmpty()) {
      return "the search%s was stopped after %s, too soon to tell anything."
          .formatted(at(exploration), OrderCounts.orders(exploration.interleavings()));
    }
    return "the script is %s%s in all orders with %s between sessions. The search was stopped after %s, so one with more may yet go wrong."
        .formatted(
            undecided ? "not shown to go wrong" : "safe",
            at(exploration),
            OrderCounts.upToSwitches(switches),
            OrderCounts.orders(exploration.interleavings()));
  }

  /** A sentence for each reason why an engine had to run every order. */
  List<String> unreduced() {
    Map<String, Set<String>> engines = new LinkedHashMap<>();
    for (ExploredScenario exploration : result.explorations()) {
      exploration
          .extent()
          .everyOrderBecause()
          .ifPresent(
              reason ->
                  engines
                      .computeIfAbsent(reason, unused -> new LinkedHashSet<>())
                      .add(names.inSentence(exploration.engine())));
    }
    return engines.entrySet().stream()
        .map(
            entry ->
                "On %s the orders were run one by one, since %s."
                    .formatted(Text.list(List.copyOf(entry.getValue())), entry.getKey()))
        .toList();
  }

  static String undecidedReason(ExploredScenario exploration) {
    for (OutcomeGroup group : exploration.outcomeGroups()) {
      if (group.verdict() instanceof Verdict.Undecided undecided) {
        return undecided.cause().words();
      }
    }
    return "the invariant's query gave no truth value";
  }

  /** Why an engine could not run the script. */
  static String failedRun(Trace trace) {
    if (trace instanceof Trace.SetupRefused refused) {
      return "the set-up failed at %s: %s"
          .formatted(Wording.placeOf(refused), Wording.resultInFull(refused.result()));
    }
    return "nothing was counted, since " + ((Trace.Ran) trace).endUnknown().orElseThrow();
  }

  List<String> races() {
    List<String> races = new ArrayList<>();
    for (EngineInfo engine : result.engines()) {
      BigInteger most =
          result.on(engine).stream()
              .map(ExploredScenario::raced)
              .reduce(BigInteger.ZERO, BigInteger::max);
      if (most.signum() > 0) {
        races.add(
            "On %s, one step frees several waiters in up to %s. One winner was counted for each, and timing could choose another."
                .formatted(names.inSentence(engine), OrderCounts.orders(most)));
      }
    }
    return races;
  }
}

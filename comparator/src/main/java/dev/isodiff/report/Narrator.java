package dev.isodiff.report;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.Race;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Expectation;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes what a comparison found, in the sentences that every output format shares. */
public final class Narrator {
  private static final int MOST_PLACES = 6;

  private final EngineNames names;
  private final DifferenceWording differences;

  public Narrator(List<EngineInfo> engines) {
    names = new EngineNames(engines);
    differences = new DifferenceWording(names);
  }

  public EngineNames names() {
    return names;
  }

  /** The whole comparison in a sentence. */
  public String headline(Comparison comparison) {
    int total = comparison.scenarios().size();
    if (comparison.levels().stream()
        .noneMatch(level -> level.isCompared() || level.rank().isPresent())) {
      return Text.count(total, "scenario") + " ran, with no second engine to compare with.";
    }
    long differing = comparison.scenarios().stream().filter(ScenarioComparison::differs).count();
    long alike =
        comparison.scenarios().stream()
            .filter(it -> it.levelsThatMatter().stream().anyMatch(LevelComparison::goesWrongAlike))
            .count();
    String where = comparison.levels().size() > total ? " at some level" : "";
    if (total == 1) {
      return differing > 0
          ? "The engines differ."
          : "The engines do not differ" + (alike > 0 ? ", but they go wrong alike." : ".");
    }
    return "The engines differ in %s of %s.%s"
        .formatted(
            differing == 0 ? "none" : Long.toString(differing),
            Text.count(total, "scenario"),
            alike == 0 ? "" : " In " + alike + " they go wrong alike" + where + ".");
  }

  /** How often the reference engine did what PostgreSQL did. */
  public String fidelity(Comparison.Fidelity fidelity) {
    return "The reference engine did the same as %s in %d of %s%s%s."
        .formatted(
            names.inSentence(fidelity.server()),
            fidelity.shared(),
            Text.count(fidelity.runs(), "run"),
            fidelity.races() == 0 ? "" : "; timing decided " + fidelity.races(),
            fidelity.unsupported() == 0 ? "" : "; it lacks the SQL for " + fidelity.unsupported());
  }

  /** What "the default levels" are; empty unless they were run on engines whose defaults differ. */
  public Optional<String> defaults(Comparison comparison) {
    Map<Level, List<String>> engines = new EnumMap<>(Level.class);
    for (EngineInfo engine : comparison.engines()) {
      engines
          .computeIfAbsent(engine.defaultLevel(), unused -> new ArrayList<>())
          .add(names.inSentence(engine));
    }
    if (engines.size() < 2
        || comparison.levels().stream().noneMatch(level -> level.level() == Level.DEFAULT)) {
      return Optional.empty();
    }
    return Optional.of(
        engines.entrySet().stream()
            .map(it -> it.getKey().words() + " on " + Text.list(it.getValue()))
            .collect(Collectors.joining(", and ", "The default level is ", ".")));
  }

  public Summaries summaries() {
    return new Summaries(this);
  }

  public String sentence(Disagreement disagreement) {
    return differences.sentence(disagreement);
  }

  /** That a fix does its job, if the runs show it. */
  public Optional<String> success(LevelComparison level) {
    List<String> engines =
        level.runs().stream().map(run -> names.inSentence(run.engine())).toList();
    return level.runs().stream().allMatch(EngineRun::meetsItsChecks)
        ? Optional.of("The invariant holds on " + Text.list(engines) + ".")
        : Optional.empty();
  }

  public Optional<String> race(LevelComparison level) {
    List<String> seen = new ArrayList<>();
    for (EngineRun run : level.runs()) {
      run.race()
          .map(Race::variants)
          .ifPresent(
              variants ->
                  seen.add(
                      "%s gave %d outcomes in %d runs"
                          .formatted(
                              names.inSentence(run.engine()), variants.size(), run.attempts())));
    }
    return seen.isEmpty()
        ? Optional.empty()
        : Optional.of("Timing decides this one: " + Text.list(seen) + ".");
  }

  /**
   * Where the results are unlike without evidence that this is a difference, if they are anywhere.
   */
  public Optional<String> notCompared(LevelComparison level) {
    List<String> places =
        level.notCompared().stream()
            .limit(MOST_PLACES)
            .map(Narrator::place)
            .collect(Collectors.toCollection(ArrayList::new));
    if (level.notCompared().size() > places.size()) {
      places.add((level.notCompared().size() - places.size()) + " more");
    }
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Not compared: "
                + Text.list(places)
                + (level.scenario().translation().isPresent()
                    ? ", where the translation is not exact or values change from run to run."
                    : ", where values change from run to run or only one engine returns rows."));
  }

  private static String place(Difference place) {
    return place instanceof Difference.AtStep at
        ? (at.inRetry() ? "the retry of step " : "step ") + at.step()
        : "table " + ((Difference.InTable) place).table();
  }

  /** Why each engine that did not get through the script stopped. */
  public List<String> stopReasons(LevelComparison level) {
    return Stream.concat(
            level.runs().stream().flatMap(run -> stopReason(run).stream()),
            TranslationWording.suggestion(level).stream())
        .toList();
  }

  public Optional<String> stopReason(EngineRun run) {
    String engine = names.opening(run.engine());
    if (run.trace() instanceof Trace.SetupRefused refused) {
      return Optional.of(
          "%s refused the set-up at %s: %s"
              .formatted(engine, Wording.placeOf(refused), Wording.resultInFull(refused.result())));
    }
    return run.ran().flatMap(Trace.Ran::endUnknown).map(why -> engine + " stopped early: " + why);
  }

  /** A mistake in the invariant's query would otherwise pass for a run with nothing to report. */
  public List<String> failedInvariants(LevelComparison level) {
    return level.runs().stream().flatMap(run -> failedInvariant(run).stream()).toList();
  }

  Optional<String> failedInvariant(EngineRun run) {
    return run.inconclusiveInvariant()
        .map(
            answer ->
                names.opening(run.engine())
                    + " could not check the invariant: "
                    + (answer instanceof Result.Failure || answer instanceof Result.Unsupported
                        ? Wording.resultInFull(answer)
                        : "it gave " + Wording.result(answer) + ", which is no truth value"));
  }

  /** Each {@code expect} line that failed or that a limit cut off, starting with its place. */
  public List<String> unmet(LevelComparison level) {
    return level.runs().stream().flatMap(run -> unmet(level, run).stream()).toList();
  }

  public List<String> unmet(LevelComparison level, EngineRun run) {
    List<String> messages = new ArrayList<>();
    for (Expectations.Unmet unmet : run.unmet()) {
      messages.add(
          "%s:%d: step %d on %s: expected “%s”, got “%s”"
              .formatted(
                  level.scenario().file(),
                  unmet.expectation().line(),
                  unmet.expectation().step(),
                  names.inSentence(run.engine()),
                  unmet.claims().stream()
                      .map(Expectation.Claim::written)
                      .collect(Collectors.joining(", ")),
                  Wording.step(unmet.actual())));
    }
    for (Expectation unreached : level.cutOffByLimit(run)) {
      messages.add(
          "%s:%d: step %d on %s: the expect line was not checked. %s"
              .formatted(
                  level.scenario().file(),
                  unreached.line(),
                  unreached.step(),
                  names.inSentence(run.engine()),
                  stopReason(run).orElseThrow()));
    }
    return messages;
  }

  public static String incompleteReason(IncompleteReason incomplete) {
    if (incomplete instanceof IncompleteReason.LeftOut leftOut) {
      return leftOut.engine() + " is left out: " + leftOut.reason();
    }
    if (incomplete instanceof IncompleteReason.Lost lost) {
      return lost.engine() + " was lost, and only its finished runs are kept: " + lost.reason();
    }
    if (incomplete instanceof IncompleteReason.NoSetup noSetup) {
      return refusals(noSetup.refused());
    }
    if (incomplete instanceof IncompleteReason.Crash crash) {
      return "isodiff itself failed while %s ran %s: %s"
          .formatted(crash.engine(), crash.scenario(), crash.cause());
    }
    return incomplete instanceof IncompleteReason.BadInput input
        ? input.message()
        : "The command was interrupted, and only the finished runs are kept.";
  }

  private static String refusals(LevelComparison level) {
    List<String> lines = new ArrayList<>();
    for (EngineRun run : level.runs()) {
      if (run.trace() instanceof Trace.SetupRefused refused) {
        lines.add(
            "%s:%d: %s"
                .formatted(
                    level.scenario().file(),
                    refused.line(),
                    Wording.setupFailure(run.engine().id(), refused)));
      }
    }
    return String.join("\n", lines);
  }
}

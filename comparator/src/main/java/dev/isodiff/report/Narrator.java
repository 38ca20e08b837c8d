package dev.isodiff.report;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.Disagreement;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.Gap;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.Race;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.difference.Expectations;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Expectation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Tells what a comparison found, in the sentences that every format shares. */
public final class Narrator {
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
    if (total == 1) {
      return differing == 0 ? "The engines do not differ." : "The engines differ.";
    }
    return "The engines differ in %s of %s."
        .formatted(
            differing == 0 ? "none" : Long.toString(differing), Text.count(total, "scenario"));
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

  /** One sentence on the level that tells most. */
  public String summary(ScenarioComparison scenario) {
    LevelComparison level = scenario.mostTelling();
    String where =
        scenario.levels().size() > 1 ? Text.capitalized(Wording.level(level.level())) + ": " : "";
    return where + summary(level);
  }

  /** The differences, or else the race, or else what the engines have in common. */
  public String summary(LevelComparison level) {
    return level
        .gravest()
        .map(gravest -> differences.causeAndEffect(level.disagreements().get(0), gravest))
        .or(() -> race(level))
        .orElseGet(() -> agreement(level));
  }

  /** All that is worth a sentence: the differences, a race, and the engines that fell short. */
  public List<String> findings(LevelComparison level) {
    List<String> sentences =
        new ArrayList<>(level.firstAndGravest().stream().map(this::sentence).toList());
    race(level).ifPresent(sentences::add);
    if (sentences.isEmpty()) {
      sentences.add(agreement(level));
    }
    sentences.addAll(shortfalls(level));
    sentences.addAll(failedInvariants(level));
    return sentences.stream().distinct().toList();
  }

  public String sentence(Disagreement disagreement) {
    return differences.sentence(disagreement);
  }

  /** That a fix does its job, if the runs show it. */
  public Optional<String> success(LevelComparison level) {
    List<String> engines =
        level.runs().stream().map(run -> names.inSentence(run.engine())).toList();
    return level.runs().stream().allMatch(EngineRun::keepsItsClaims)
        ? Optional.of("The invariant holds on " + Text.list(engines) + ".")
        : Optional.empty();
  }

  public Optional<String> race(LevelComparison level) {
    List<String> seen = new ArrayList<>();
    for (EngineRun run : level.runs()) {
      run.race()
          .map(Race::sightings)
          .ifPresent(
              sightings ->
                  seen.add(
                      "%s gave %d outcomes in %d runs"
                          .formatted(
                              names.inSentence(run.engine()), sightings.size(), run.attempts())));
    }
    return seen.isEmpty()
        ? Optional.empty()
        : Optional.of("Timing decides this one: " + Text.list(seen) + ".");
  }

  /** Why each engine that did not get through the script stopped. */
  public List<String> shortfalls(LevelComparison level) {
    return level.runs().stream().flatMap(run -> shortfall(run).stream()).toList();
  }

  public Optional<String> shortfall(EngineRun run) {
    String engine = names.opening(run.engine());
    if (run.trace() instanceof Trace.SetupRefused refused) {
      return Optional.of(
          "%s refused the set-up at line %d: %s"
              .formatted(engine, refused.line(), Wording.resultInFull(refused.result())));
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
                  shortfall(run).orElseThrow()));
    }
    return messages;
  }

  public static String gap(Gap gap) {
    if (gap instanceof Gap.LeftOut leftOut) {
      return leftOut.engine() + " is left out: " + leftOut.reason();
    }
    if (gap instanceof Gap.Lost lost) {
      return lost.engine() + " was lost, and only its finished runs are kept: " + lost.reason();
    }
    if (gap instanceof Gap.NoSetup noSetup) {
      return refusals(noSetup.refused());
    }
    if (gap instanceof Gap.Crash crash) {
      return "isodiff itself failed while %s ran %s: %s"
          .formatted(crash.engine(), crash.scenario(), crash.cause());
    }
    return gap instanceof Gap.BadInput input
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

  private String agreement(LevelComparison level) {
    List<EngineRun> complete = level.runs().stream().filter(EngineRun::isComplete).toList();
    if (complete.isEmpty()) {
      return shortfalls(level).get(0);
    }
    String story =
        Story.of(
            complete.get(0).ran().orElseThrow(), complete.stream().allMatch(EngineRun::isAnomaly));
    if (complete.size() == 1) {
      return "On " + names.inSentence(complete.get(0).engine()) + ", " + story + ".";
    }
    String who =
        complete.size() == level.runs().size()
            ? "The engines"
            : names.listed(complete.stream().map(EngineRun::engine).toList());
    return who + " agree: " + story + ".";
  }
}

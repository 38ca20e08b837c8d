package dev.isodiff.analysis.comparison;

import static java.util.stream.Collectors.toSet;

import dev.isodiff.analysis.difference.Difference;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Translation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which places two engines may differ at only because one of them got a translation. */
final class TranslationEffects {
  private final List<Translation.Into> targets;
  private final Trace.Ran left;
  private final Trace.Ran right;

  TranslationEffects(
      Optional<Translation> translation,
      Trace.Ran left,
      Flavor leftFlavor,
      Trace.Ran right,
      Flavor rightFlavor) {
    this.left = left;
    this.right = right;
    targets =
        translation.filter(unused -> !leftFlavor.equals(rightFlavor)).stream()
            .flatMap(
                it -> Stream.concat(it.into(leftFlavor).stream(), it.into(rightFlavor).stream()))
            .toList();
  }

  boolean explain(Difference place) {
    return targets.stream()
        .anyMatch(target -> followsOmission(target, place) || isSubstituteAt(target, place));
  }

  /** A step that was issued earlier can still be waiting, and so be affected too. */
  private boolean followsOmission(Translation.Into target, Difference place) {
    int first = target.firstDependentStep().orElse(Trace.Ran.END);
    if (place instanceof Difference.AtStep at) {
      return first < Trace.Ran.END
          && (at.inRetry() || Math.max(endOf(left, at), endOf(right, at)) >= first);
    }
    Optional<String> table = Optional.of(((Difference.InTable) place).table());
    return first < Trace.Ran.END
        || target.omissions().stream().anyMatch(it -> it.table().equals(table));
  }

  private static int endOf(Trace.Ran trace, Difference.AtStep at) {
    return trace.step(at.step()).outcome() instanceof Outcome.Finished finished
        ? finished.finishedAfter()
        : at.step();
  }

  /**
   * An upsert counts its rows in its own way, and a CHECK may stand for an enum or for UNSIGNED.
   */
  private boolean isSubstituteAt(Translation.Into target, Difference place) {
    if (!(place instanceof Difference.AtStep at)) {
      return false;
    }
    List<StepTrace> steps = Stream.of(left, right).flatMap(trace -> at.in(trace).stream()).toList();
    if (steps.stream().allMatch(step -> step.result().orElse(null) instanceof Result.Count)) {
      return at.rank() == Difference.Rank.DATA
          && steps.get(0).waited() == steps.get(1).waited()
          && target.steps().stream()
              .anyMatch(it -> it.step() == at.step() && !it.substitutes().isEmpty());
    }
    return !target.setup().isEmpty()
        && steps.stream()
            .flatMap(step -> step.failure().stream())
            .map(Result.Failure::kind)
            .collect(toSet())
            .equals(Set.of(ErrorKind.INVALID_DATA, ErrorKind.CHECK_VIOLATION));
  }
}

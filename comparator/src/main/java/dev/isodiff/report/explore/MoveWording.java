package dev.isodiff.report.explore;

import dev.isodiff.analysis.explore.Ending;
import dev.isodiff.analysis.explore.Exploration;
import dev.isodiff.analysis.explore.Move;
import dev.isodiff.analysis.explore.Trouble;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Text;
import dev.isodiff.report.explore.Conclusions.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Tells what a move from one engine to another changes, the gravest first. */
record MoveWording(EngineNames names, Move move) {
  String heading() {
    return "From %s to %s%s"
        .formatted(
            place(move.source()),
            place(move.asIs().target()),
            move.isBetweenDefaults() ? " (the default levels)" : "");
  }

  private String place(Exploration exploration) {
    return names.inSentence(exploration.engine()) + " at " + exploration.actualLevel().words();
  }

  List<Sentence> sentences() {
    List<Sentence> sentences = new ArrayList<>();
    beforeAndAfter("Orders that go wrong", "bad", Ending::isWrong).ifPresent(sentences::add);
    beforeAndAfter("Orders with a deadlock", "warn", it -> it.troubles().contains(Trouble.DEADLOCK))
        .ifPresent(sentences::add);
    beforeAndAfter("Orders that cannot be judged", "warn", Ending::isDoubtful)
        .ifPresent(sentences::add);
    beforeAndAfter("Orders that need a retry", "warn", it -> it.troubles().contains(Trouble.RETRY))
        .ifPresent(sentences::add);
    sentences.add(change());
    sentences.add(advice());
    return sentences;
  }

  /** What goes wrong on both engines is neither new nor gone, and would otherwise go untold. */
  private Optional<Sentence> beforeAndAfter(String what, String tone, Predicate<Ending> wanted) {
    Exploration source = move.source();
    Exploration target = move.asIs().target();
    if (source.count(wanted) + target.count(wanted) == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Sentence(
            target.count(wanted) > 0 ? tone : "same",
            "%s: %s before the move, and %s after it."
                .formatted(what, share(source, wanted), share(target, wanted))));
  }

  private static String share(Exploration exploration, Predicate<Ending> wanted) {
    return Text.number(exploration.count(wanted))
        + " of "
        + Text.number(exploration.interleavings());
  }

  private Sentence change() {
    Move.Change change = move.asIs();
    return new Sentence(
        change.added().stream().anyMatch(Ending::isWrong) ? "bad" : "same",
        "New after the move: %s. Gone: %s.%s"
            .formatted(
                outcomes(change.added()),
                outcomes(change.vanished()),
                move.source().complete() && change.target().complete()
                    ? ""
                    : " An outcome may only have been missed by a sample."));
  }

  private Sentence advice() {
    String target = names.inSentence(move.asIs().target().engine());
    return move.weakestHarmless()
        .map(
            level -> {
              boolean keepsSome = level.count(Ending::isWrong) > 0;
              return new Sentence(
                  keepsSome ? "warn" : "good",
                  "On %s, %s is the weakest level explored that adds no wrong outcome%s."
                      .formatted(
                          target,
                          level.actualLevel().words(),
                          keepsSome ? ", though it keeps some" : ""));
            })
        .orElse(
            new Sentence(
                "warn", "No level explored on " + target + " is shown to add no wrong outcome."));
  }

  private static String outcomes(List<Ending> endings) {
    long wrong = endings.stream().filter(Ending::isWrong).count();
    return endings.isEmpty()
        ? "no outcome"
        : "%s (%s wrong)"
            .formatted(
                Text.count(endings.size(), "outcome"), wrong == 0 ? "none" : Text.number(wrong));
  }
}

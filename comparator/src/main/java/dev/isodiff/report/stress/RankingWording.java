package dev.isodiff.report.stress;

import dev.isodiff.analysis.stress.LoadResult;
import dev.isodiff.analysis.stress.StressResult;
import dev.isodiff.report.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Sums up one ranking: what is fastest, by how much, and what keeps the data right. */
final class RankingWording {
  /** Two measurements of the same load often differ by this much. */
  private static final double NOISE = 1.15;

  private static final double NOTABLE_FAILURE_RATE = 0.01;

  private final StressResult.Ranking ranking;
  private final List<LoadResult> rivals;
  private final LoadResult fastest;
  private final LoadResult slowest;

  RankingWording(StressResult.Ranking ranking) {
    this.ranking = ranking;
    rivals = ranking.fastestFirst();
    fastest = rivals.get(0);
    slowest = rivals.get(rivals.size() - 1);
  }

  StressView.Summary summary(String engine, boolean namesScenario) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "On %s with %s%s, %s%s."
            .formatted(
                engine,
                Text.count(fastest.clients(), "client"),
                namesScenario && ranking.byLevel() ? " of " + fastest.scenario().name() : "",
                speed(),
                ranking.breakers().contains(fastest) ? ", and breaks the invariant" : ""));
    sentences.addAll(invariants());
    failures().ifPresent(sentences::add);
    if (!fastest.steady() || !slowest.steady()) {
      sentences.add("The rate was unsteady, so measure for longer or on a quieter machine.");
    }
    return new StressView.Summary(String.join(" ", sentences), tone());
  }

  private String speed() {
    if (fastest.counts().committed() == 0) {
      return "nothing was committed";
    }
    String rate =
        "%s makes %s commits a second"
            .formatted(name(fastest), Figures.amount(fastest.perSecond()));
    if (rivals.size() == 1) {
      return rate;
    }
    if (slowest.counts().committed() == 0) {
      return rate + " where " + name(slowest) + " makes none";
    }
    double ratio = fastest.perSecond() / slowest.perSecond();
    return "%s is %s as fast as %s here"
        .formatted(
            name(fastest),
            ratio < NOISE ? "about" : Figures.amount(ratio) + " times",
            name(slowest));
  }

  private List<String> invariants() {
    List<LoadResult> keepers = ranking.keepers();
    if (fastest.counts().committed() == 0) {
      return List.of();
    }
    if (keepers.size() == rivals.size()) {
      return List.of(
          (rivals.size() == 1 ? "It keeps" : rivals.size() == 2 ? "Both keep" : "All keep")
              + " the invariant.");
    }
    List<String> sentences = new ArrayList<>();
    List<String> others =
        rivals.stream().skip(1).filter(ranking.breakers()::contains).map(this::name).toList();
    if (!others.isEmpty()) {
      sentences.add(
          (ranking.breakers().contains(fastest)
                  ? "It is broken by %s too."
                  : "The invariant is broken by %s.")
              .formatted(Text.list(others)));
    }
    keepers.stream()
        .filter(keeper -> keeper.counts().committed() > 0)
        .findFirst()
        .ifPresent(
            keeper ->
                sentences.add(
                    "The %s that keeps the invariant is %s, at %s commits a second."
                        .formatted(
                            keepers.size() == 1 ? "one" : "fastest",
                            name(keeper),
                            Figures.amount(keeper.perSecond()))));
    return sentences;
  }

  private Optional<String> failures() {
    return rivals.stream()
        .max(Comparator.comparingDouble(rival -> rival.counts().failureRate()))
        .filter(worst -> worst.counts().failureRate() >= NOTABLE_FAILURE_RATE)
        .map(
            worst ->
                "%s %s, %s of the attempts fail."
                    .formatted(
                        ranking.byLevel() ? "At" : "In",
                        name(worst),
                        Figures.percent(worst.counts().failureRate())));
  }

  private String tone() {
    if (!ranking.breakers().isEmpty()) {
      return "bad";
    }
    if (slowest.counts().committed() == 0) {
      return "warn";
    }
    return ranking.keepers().equals(rivals) ? "good" : "same";
  }

  private String name(LoadResult rival) {
    return ranking.byLevel() ? rival.actualLevel().words() : rival.scenario().name();
  }
}

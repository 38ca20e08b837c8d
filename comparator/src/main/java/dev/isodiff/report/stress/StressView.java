package dev.isodiff.report.stress;

import dev.isodiff.analysis.stress.LoadCounts;
import dev.isodiff.analysis.stress.LoadResult;
import dev.isodiff.analysis.stress.StressPlan;
import dev.isodiff.analysis.stress.StressResult;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What {@code stress} measured, in the words that the page and the terminal share. */
public record StressView(StressResult result) {
  /** A few sentences, in one of the pages' tones. */
  public record Summary(String text, String tone) {}

  /**
   * One measurement as a row of the table.
   *
   * @param series its curve's place among those of the report
   * @param failures each kind with its count
   */
  public record MeasurementRow(
      String label,
      int series,
      int clients,
      String perSecond,
      String committed,
      String failureRate,
      List<String> failures,
      String retries,
      List<String> latencies,
      Summary invariant) {}

  /** All that was measured on one engine. */
  public record EngineSection(
      String name, List<MeasurementRow> rows, List<String> failures, LoadCharts charts) {}

  public List<Scenario> scenarios() {
    return result.plan().scenarios();
  }

  public String title() {
    return scenarios().size() == 1
        ? scenarios().get(0).description().title()
        : Text.count(scenarios().size(), "scenario") + " under load";
  }

  /** The heading of the column that tells the rows of one client count apart. */
  public String labelHeading() {
    return scenarios().size() == 1 ? "Level" : "Scenario and level";
  }

  public List<String> incompleteReasons() {
    return result.incompleteReasons().stream().map(Narrator::incompleteReason).toList();
  }

  public List<String> warnings() {
    return LoadCaveats.warnings(result).stream().map(Warning::inFull).toList();
  }

  public List<Summary> summaries() {
    List<Summary> summaries = new ArrayList<>();
    for (EngineInfo engine : result.engines()) {
      for (StressResult.Ranking ranking : result.rankingsOn(engine)) {
        summaries.add(
            new RankingWording(ranking).summary(names().heading(engine), scenarios().size() > 1));
      }
    }
    return summaries;
  }

  public List<EngineSection> sections() {
    List<String> labels = result.results().stream().map(this::label).distinct().toList();
    List<EngineSection> sections = new ArrayList<>();
    for (EngineInfo engine : result.engines()) {
      List<LoadResult> measured = result.measuredOn(engine);
      if (!measured.isEmpty()) {
        sections.add(
            new EngineSection(
                names().inFull(engine),
                measured.stream().map(load -> row(load, labels.indexOf(label(load)))).toList(),
                failuresIn(measured),
                LoadCharts.of(measured, result.results(), labels, this::label)));
      }
    }
    return sections;
  }

  /** What a reader must know before carrying a figure elsewhere. */
  public List<String> conditions() {
    List<String> conditions = new ArrayList<>();
    List<String> unflushed = enginesWhere(load -> !load.flushesAtCommit());
    List<String> own = enginesWhere(load -> load.engine().source() != EngineInfo.Source.URL);
    List<String> flushed = enginesWhere(LoadResult::flushesAtCommit);
    if (!unflushed.isEmpty()) {
      conditions.add(
          "%s did not flush at commit, so commits were quicker, and locks were held more briefly, than on a durable server.%s"
              .formatted(
                  Text.list(unflushed),
                  Collections.disjoint(unflushed, own)
                      ? ""
                      : " The option --durable makes isodiff's own servers flush."));
    }
    if (!flushed.isEmpty()) {
      conditions.add(Text.list(flushed) + " flushed at each commit.");
    }
    if (!own.isEmpty()) {
      conditions.add(
          Text.list(own)
              + " shared this machine with the clients, so the figures compare levels and scripts, not products.");
    }
    if (result.results().stream().anyMatch(LoadResult::keepsInvariant)) {
      conditions.add(
          "An invariant that held is no proof that it always will: isodiff explore tries every order.");
    }
    return conditions;
  }

  public String method() {
    StressPlan plan = result.plan();
    return "Each measurement was given %s, from a fresh set-up%s."
        .formatted(
            Figures.seconds(plan.duration()),
            plan.warmUp().isZero()
                ? ""
                : ", after a warm-up of " + Figures.seconds(plan.warmUp()) + " on each engine");
  }

  private List<String> enginesWhere(Predicate<LoadResult> holds) {
    return result.results().stream()
        .filter(holds)
        .map(load -> names().heading(load.engine()))
        .distinct()
        .toList();
  }

  private EngineNames names() {
    return new EngineNames(result.engines());
  }

  private String label(LoadResult load) {
    return (scenarios().size() == 1 ? "" : load.scenario().name() + ", ")
        + load.actualLevel().words();
  }

  private MeasurementRow row(LoadResult load, int series) {
    LoadCounts counts = load.counts();
    return new MeasurementRow(
        label(load) + (load.complete() ? "" : "\n(cut short)"),
        series,
        load.clients(),
        Figures.amount(load.perSecond()),
        Text.number(counts.committed()),
        Figures.percent(counts.failureRate()),
        failuresIn(List.of(load)),
        Text.number(counts.retries()),
        load.latency()
            .map(it -> Stream.of(it.p50(), it.p95(), it.p99()).map(Figures::amount).toList())
            .orElse(List.of("–", "–", "–")),
        invariant(load));
  }

  private static List<String> failuresIn(List<LoadResult> loads) {
    Map<ErrorKind, Long> failed = new TreeMap<>();
    loads.forEach(
        load ->
            load.counts().failed().forEach((kind, count) -> failed.merge(kind, count, Long::sum)));
    return failed.entrySet().stream()
        .map(kind -> Wording.error(kind.getKey()) + " × " + Text.number(kind.getValue()))
        .toList();
  }

  private static Summary invariant(LoadResult load) {
    if (load.invariant().answer().isEmpty()) {
      return new Summary("none", "same");
    }
    return load.invariant()
        .holds()
        .map(holds -> holds ? new Summary("held", "good") : new Summary("broken", "bad"))
        .orElse(new Summary("undecided", "unknown"));
  }
}

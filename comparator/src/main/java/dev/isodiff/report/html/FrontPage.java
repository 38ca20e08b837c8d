package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.Finding;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Summaries.Paragraph;
import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.Level;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** What {@code front.ftlh} shows. */
public record FrontPage(
    String title,
    String headline,
    List<FindingCount> findingCounts,
    List<String> engines,
    Optional<String> defaults,
    Optional<String> fidelity,
    List<String> incompleteReasons,
    List<String> warnings,
    List<String> unmet,
    AnomalyGrid anomalies,
    List<String> topics,
    List<Level> levels,
    List<Entry> entries,
    int unlisted) {

  /** How many scenarios came to a finding. */
  public record FindingCount(Finding finding, int scenarios) {}

  /**
   * One scenario in the list.
   *
   * @param agreesAtOwnLevel whether the engines differ only at levels that it was not written for
   * @param overall what is shown until the reader picks a level
   * @param keywords what the search looks through, besides the text on show
   */
  public record Entry(
      Description description,
      String keywords,
      boolean agreesAtOwnLevel,
      Line overall,
      List<Line> levels) {}

  /** A scenario's finding at one level. */
  public record Line(Level level, Finding finding, List<Paragraph> summary, String link) {}

  static FrontPage of(Comparison comparison, Links links) {
    Narrator narrator = new Narrator(comparison.engines());
    List<Entry> entries =
        links.shown().stream().map(scenario -> entry(scenario, narrator, links)).toList();
    return new FrontPage(
        title(comparison, narrator),
        narrator.headline(comparison),
        findingCounts(comparison),
        comparison.engines().stream().map(narrator.names()::inFull).toList(),
        narrator.defaults(comparison),
        comparison.fidelity().map(narrator::fidelity),
        comparison.incompleteReasons().stream().map(Narrator::incompleteReason).toList(),
        comparison.warnings().stream().map(Warning::inFull).toList(),
        comparison.levels().stream().flatMap(level -> narrator.unmet(level).stream()).toList(),
        AnomalyGrid.of(comparison, narrator.names(), links),
        entries.stream()
            .map(it -> it.description().topic())
            .filter(it -> !it.isEmpty())
            .distinct()
            .sorted()
            .toList(),
        comparison.levels().stream().map(LevelComparison::level).distinct().sorted().toList(),
        entries,
        comparison.scenarios().size() - entries.size());
  }

  private static String title(Comparison comparison, Narrator narrator) {
    List<EngineInfo> servers = comparison.engines().stream().filter(it -> !it.isBuiltIn()).toList();
    List<EngineInfo> named = servers.size() > 1 ? servers : comparison.engines();
    return named.size() > 1
        ? narrator.names().listed(named) + ", side by side"
        : "Transactions on " + narrator.names().inSentence(named.get(0));
  }

  private static List<FindingCount> findingCounts(Comparison comparison) {
    List<Finding> findings = comparison.scenarios().stream().map(Finding::of).toList();
    return Arrays.stream(Finding.values())
        .map(it -> new FindingCount(it, Collections.frequency(findings, it)))
        .filter(tally -> tally.scenarios() > 0)
        .toList();
  }

  private static Entry entry(ScenarioComparison scenario, Narrator narrator, Links links) {
    Description description = scenario.scenario().description();
    String keywords =
        String.join(
            " ",
            scenario.scenario().name(),
            description.anomaly().map(probe -> probe.name()).orElse(""),
            String.join(" ", description.paragraphs()));
    return new Entry(
        description,
        keywords,
        scenario.differsOnlyAtOtherLevels(),
        line(scenario.mostSignificant(), narrator.summaries().of(scenario), links),
        scenario.levels().stream().map(level -> line(level, narrator, links)).toList());
  }

  private static Line line(LevelComparison level, Narrator narrator, Links links) {
    return line(level, List.of(new Paragraph("", narrator.summaries().brief(level))), links);
  }

  private static Line line(LevelComparison level, List<Paragraph> summary, Links links) {
    return new Line(level.level(), Finding.of(level), summary, links.tab(level));
  }
}

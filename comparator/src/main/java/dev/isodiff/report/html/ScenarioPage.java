package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.engine.Warning;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Summaries.Paragraph;
import dev.isodiff.report.textbook.TextbookSection;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import freemarker.template.TemplateModel;
import java.util.List;
import java.util.Optional;

/**
 * What {@code scenario.ftlh} shows.
 *
 * @param home the link to the front page; empty if this page stands alone
 * @param summary of the levels that matter; empty if only one level was run
 * @param initial the level whose tab is open at first
 * @param incompleteReasons what the comparison lacks, where there is no front page to say so
 * @param warnings the engines' warnings, likewise
 */
public record ScenarioPage(
    Scenario scenario,
    String home,
    List<String> engines,
    List<String> incompleteReasons,
    List<String> warnings,
    List<Paragraph> summary,
    Optional<String> defaults,
    Level initial,
    List<LevelPanel> levels,
    CauseSection causes,
    List<Fix> fixes,
    Optional<TextbookSection> textbook,
    Optional<TemplateModel> steppers) {

  /** A scenario that mends this one. It has no panel if it was not found or did not run. */
  public record Fix(
      String name, Optional<String> link, Optional<String> success, Optional<LevelPanel> panel) {}

  public List<TranslationSection> translations() {
    return TranslationSection.of(scenario);
  }

  static ScenarioPage of(
      Comparison comparison, ScenarioComparison scenario, Links links, Steppers steppers) {
    Narrator narrator = new Narrator(comparison.engines());
    return new ScenarioPage(
        scenario.scenario(),
        links.home(),
        comparison.engines().stream().map(narrator.names()::inFull).toList(),
        links.hasFrontPage()
            ? List.of()
            : comparison.incompleteReasons().stream().map(Narrator::incompleteReason).toList(),
        links.hasFrontPage()
            ? List.of()
            : comparison.warnings().stream().map(Warning::inFull).toList(),
        scenario.levels().size() > 1 ? narrator.summaries().of(scenario) : List.of(),
        narrator.defaults(comparison),
        scenario.at(scenario.scenario().level()).orElseGet(scenario::mostSignificant).level(),
        scenario.levels().stream().map(level -> LevelPanel.of(level, narrator)).toList(),
        CauseSection.of(comparison, scenario, links, narrator.names()),
        scenario.fixes().stream()
            .map(
                fix ->
                    new Fix(
                        fix.name(),
                        links.sibling(fix.name()),
                        fix.shown().flatMap(narrator::success),
                        fix.shown().map(it -> LevelPanel.of(it, narrator))))
            .toList(),
        TextbookSection.of(scenario, narrator.names()),
        steppers.of(scenario));
  }
}

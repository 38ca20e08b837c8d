package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.EngineNames;
import dev.isodiff.report.cause.CauseWording;
import dev.isodiff.scenario.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What {@code causes.ftlh} shows.
 *
 * @param levels each level's causes, in the order of the page's levels
 * @param links to each of the catalogue's scenarios that they name
 * @param included those without a page in this report, which the page therefore holds itself
 */
public record CauseSection(
    List<List<CauseWording>> levels, List<CatalogueLink> links, List<CatalogueLink> included) {
  /** One of the catalogue's scenarios, and where to read it. */
  public record CatalogueLink(Scenario scenario, boolean pattern, String link) {}

  static CauseSection of(
      Comparison comparison, ScenarioComparison scenario, Links links, EngineNames names) {
    List<List<CauseWording>> levels =
        scenario.levels().stream().map(level -> CauseWording.of(scenario, level, names)).toList();
    Map<String, CatalogueLink> references = new LinkedHashMap<>();
    for (CauseWording cause : levels.stream().flatMap(List::stream).toList()) {
      for (Scenario named :
          Stream.concat(cause.pitfall().stream(), cause.patterns().stream()).toList()) {
        references.computeIfAbsent(
            named.name(),
            name ->
                new CatalogueLink(
                    named,
                    cause.patterns().contains(named),
                    pageOf(named, comparison, links).orElse("#catalogue-" + name)));
      }
    }
    List<CatalogueLink> all = List.copyOf(references.values());
    return new CauseSection(
        levels, all, all.stream().filter(it -> it.link().startsWith("#")).toList());
  }

  /** A script of the user's may have the same name. */
  private static Optional<String> pageOf(Scenario named, Comparison comparison, Links links) {
    return links
        .sibling(named.name())
        .filter(
            page ->
                comparison.scenarios().stream()
                    .map(ScenarioComparison::scenario)
                    .anyMatch(
                        it ->
                            it.name().equals(named.name()) && it.source().equals(named.source())));
  }
}

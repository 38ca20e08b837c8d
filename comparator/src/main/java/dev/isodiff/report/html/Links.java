package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.Finding;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.scenario.Scenario;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Where each scenario's page is. Its file name is plain ASCII, whatever the scenario is called. */
final class Links {
  private static final String FOLDER = "pages/";
  private static final int LONGEST_NAME = 80;

  private static final int MOST_PAGES = 1_000;

  /** A spec can have thousands of like permutations, whose pages take longer than their runs. */
  private static final int MOST_PAGES_OF_A_FILE = 50;

  private final List<ScenarioComparison> shown = new ArrayList<>();
  private final Map<String, String> pages = new HashMap<>();

  Links(Comparison comparison) {
    List<ScenarioComparison> ranked =
        comparison.scenarios().stream().sorted(Finding.gravestFirst()).toList();
    Map<String, Integer> byFile = new HashMap<>();
    for (ScenarioComparison candidate : ranked) {
      Scenario scenario = candidate.scenario();
      boolean hasRoom =
          byFile.merge(scenario.file(), 1, Integer::sum) <= MOST_PAGES_OF_A_FILE
              && shown.size() < MOST_PAGES;
      if (hasRoom || scenario.description().anomaly().isPresent()) {
        shown.add(candidate);
      }
    }
    // Windows keeps these names for devices.
    Set<String> taken = new HashSet<>(Set.of("con", "prn", "aux", "nul"));
    for (ScenarioComparison scenario : shown) {
      String stem = plain(scenario.scenario().name());
      String name = stem;
      for (int number = 2; !taken.add(name); number++) {
        name = stem + "-" + number;
      }
      pages.put(scenario.scenario().name(), name + ".html");
    }
  }

  /** The scenarios that get a page, gravest first. The anomaly table's evidence always does. */
  List<ScenarioComparison> shown() {
    return shown;
  }

  boolean hasFrontPage() {
    return pages.size() != 1;
  }

  /** The page's name in the output folder, which is also the link to it from the front page. */
  String file(Scenario scenario) {
    return hasFrontPage()
        ? FOLDER + Objects.requireNonNull(pages.get(scenario.name()))
        : OutputFolder.INDEX;
  }

  /** From the front page to a level's tab. */
  String tab(LevelComparison level) {
    return file(level.scenario()) + "#" + level.level().id();
  }

  /** From one scenario's page to another's, if that has one. */
  Optional<String> sibling(String scenarioName) {
    return hasFrontPage() ? Optional.ofNullable(pages.get(scenarioName)) : Optional.empty();
  }

  /** From a scenario's page to the front page; empty if there is none. */
  String home() {
    return hasFrontPage() ? "../" + OutputFolder.INDEX : "";
  }

  private static String plain(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9_]+", "-")
            .replaceAll("^-|-$", "");
    return plain.isEmpty()
        ? "scenario"
        : plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
  }
}

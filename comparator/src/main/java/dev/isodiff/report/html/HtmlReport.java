package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.report.Content;
import dev.isodiff.report.OutputFolder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The pages of a comparison: a front page and one for each scenario, or a lone scenario's page. */
public final class HtmlReport {
  private HtmlReport() {}

  /**
   * Each page by its name in the output folder. A page is made only when it is written.
   *
   * @param timeIsShort once it holds, the pages behind the front page only point to results.json
   */
  public static Map<String, Content> files(
      Comparison comparison, Steppers steppers, BooleanSupplier timeIsShort) {
    Links links = new Links(comparison);
    Map<String, Content> files = new LinkedHashMap<>();
    for (ScenarioComparison scenario : links.shown()) {
      files.put(
          links.file(scenario.scenario()),
          out -> {
            Content page =
                links.hasFrontPage() && timeIsShort.getAsBoolean()
                    ? Pages.render("undrawn.ftlh", scenario.scenario().description().title())
                    : Pages.render(
                        "scenario.ftlh", ScenarioPage.of(comparison, scenario, links, steppers));
            page.writeTo(out);
          });
    }
    if (links.hasFrontPage()) {
      files.put(OutputFolder.INDEX, Pages.render("front.ftlh", FrontPage.of(comparison, links)));
    }
    return files;
  }
}

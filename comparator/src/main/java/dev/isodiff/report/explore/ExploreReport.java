package dev.isodiff.report.explore;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.explore.ExploreResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.html.HtmlReport;
import dev.isodiff.report.html.Pages;
import dev.isodiff.report.html.Steppers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The files that {@code explore} writes. */
public final class ExploreReport {
  private static final String DIVERGENCE_PAGE = "parting.html";
  private static final String DIVERGENCE_SCRIPT = "parting.sql";

  /** The last two are there only if the engines diverge. */
  public static final List<String> NAMES =
      List.of(OutputFolder.INDEX, ExploreJson.FILE, DIVERGENCE_PAGE, DIVERGENCE_SCRIPT);

  private ExploreReport() {}

  public static Map<String, Content> files(ExploreResult result, Steppers steppers) {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(OutputFolder.INDEX, Pages.render("explore.ftlh", new ExploreView(result)));
    files.put(ExploreJson.FILE, ExploreJson.of(result));
    if (result.divergentRun().isPresent()) {
      Comparison comparison = result.divergentRun().get().comparison();
      files.put(
          DIVERGENCE_PAGE,
          Objects.requireNonNull(
              HtmlReport.files(comparison, steppers, () -> false).get(OutputFolder.INDEX)));
      files.put(
          DIVERGENCE_SCRIPT, out -> out.write(comparison.scenarios().get(0).scenario().source()));
    }
    return files;
  }
}

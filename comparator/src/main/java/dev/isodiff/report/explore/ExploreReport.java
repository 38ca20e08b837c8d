package dev.isodiff.report.explore;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.explore.Survey;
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
  private static final String PARTING_PAGE = "parting.html";
  private static final String PARTING_SCRIPT = "parting.sql";

  /** The last two are there only if the engines part. */
  public static final List<String> NAMES =
      List.of(OutputFolder.INDEX, ExploreJson.FILE, PARTING_PAGE, PARTING_SCRIPT);

  private ExploreReport() {}

  public static Map<String, Content> files(Survey survey, Steppers steppers) {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(OutputFolder.INDEX, Pages.render("explore.ftlh", new SurveyView(survey)));
    files.put(ExploreJson.FILE, ExploreJson.of(survey));
    if (survey.parting().isPresent()) {
      Comparison comparison = survey.parting().get().comparison();
      files.put(
          PARTING_PAGE,
          Objects.requireNonNull(
              HtmlReport.files(comparison, steppers, () -> false).get(OutputFolder.INDEX)));
      files.put(
          PARTING_SCRIPT, out -> out.write(comparison.scenarios().get(0).scenario().source()));
    }
    return files;
  }
}

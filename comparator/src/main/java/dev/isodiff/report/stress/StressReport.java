package dev.isodiff.report.stress;

import dev.isodiff.analysis.stress.StressResult;
import dev.isodiff.report.Content;
import dev.isodiff.report.OutputFolder;
import dev.isodiff.report.html.Pages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files that {@code stress} writes. */
public final class StressReport {
  public static final List<String> NAMES = List.of(OutputFolder.INDEX, StressJson.FILE);

  private StressReport() {}

  public static Map<String, Content> files(StressResult result) {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(OutputFolder.INDEX, Pages.render("stress.ftlh", new StressView(result)));
    files.put(StressJson.FILE, StressJson.of(result));
    return files;
  }
}

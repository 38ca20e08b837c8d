package dev.isodiff.report.html;

import dev.isodiff.report.TranslationWording;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Translation;
import java.util.ArrayList;
import java.util.List;

/** What {@code translation.ftlh} shows for one target. */
public record TranslationSection(
    String source, String target, String overview, Translation.Into content) {
  /** One for each engine that got a translation. */
  public static List<TranslationSection> of(Scenario scenario) {
    List<TranslationSection> sections = new ArrayList<>();
    for (Translation translation : scenario.translation().stream().toList()) {
      List<String> overviews = TranslationWording.overview(translation);
      for (Translation.Into target : translation.targets()) {
        sections.add(
            new TranslationSection(
                TranslationWording.product(translation.source()),
                TranslationWording.product(target.flavor()),
                overviews.get(sections.size()),
                target));
      }
    }
    return sections;
  }
}

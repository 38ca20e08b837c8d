package dev.isodiff.report;

import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Origin;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.Translation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A translated scenario as a file can hold it: what was not translated becomes a note. */
public final class SpelledOutScenario {
  private SpelledOutScenario() {}

  /** Throws a {@link ScriptException} if the set-up could not be translated. */
  public static Scenario of(Scenario translated) {
    Description old = translated.description();
    List<String> paragraphs = new ArrayList<>(old.paragraphs());
    for (Translation.Into target : translated.translation().orElseThrow().targets()) {
      String product = TranslationWording.product(target.flavor());
      if (target.failure().isPresent()) {
        throw new ScriptException(
            translated.file(),
            "the set-up cannot be translated for " + product + ": " + target.failure().get());
      }
      target
          .omissions()
          .forEach(
              it ->
                  paragraphs.add(
                      "%s lacks %s, since %s.".formatted(product, it.object(), it.reason())));
    }
    return new Scenario(
        translated.name(),
        translated.file(),
        translated.level(),
        translated
            .script()
            .withSteps(
                translated.script().steps().stream()
                    .map(SpelledOutScenario::withoutObstacles)
                    .toList()),
        new Description(
            old.title(),
            old.topic(),
            paragraphs,
            old.fixedBy(),
            old.anomaly(),
            old.schedule(),
            old.reading()),
        translated.expectations(),
        translated.source());
  }

  private static Step withoutObstacles(Step step) {
    Map<Flavor, Statement> lines = new HashMap<>(step.sql().byFlavor());
    lines.values().removeIf(statement -> statement.origin() instanceof Origin.Untranslatable);
    return new Step(
        step.number(), step.session(), new DialectSql(lines), step.notes(), step.phase());
  }
}

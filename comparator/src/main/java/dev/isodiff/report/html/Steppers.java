package dev.isodiff.report.html;

import dev.isodiff.analysis.comparison.ScenarioComparison;
import dev.isodiff.analysis.explain.ExplainedRun;
import dev.isodiff.report.explain.Stepper;
import dev.isodiff.scenario.Scenario;
import freemarker.template.TemplateModel;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The steppers of each scenario's page, as HTML. Those of the reference engine are most of a report
 * and need only its runs, so they can be drawn while the servers are still at work.
 */
public final class Steppers {
  private static final long MOST_CHARACTERS_AHEAD = 25_000_000;

  private final IdentityHashMap<Scenario, String> drawn = new IdentityHashMap<>();
  private final Function<ScenarioComparison, List<ExplainedRun>> explained;
  private long characters;

  /**
   * Asks for a scenario's explained runs only when it draws them, since all at once would fill the
   * heap.
   */
  public Steppers(Function<ScenarioComparison, List<ExplainedRun>> explained) {
    this.explained = explained;
  }

  /** Call it on one thread, and before any page is written. */
  public void drawAhead(ScenarioComparison scenario) {
    if (characters < MOST_CHARACTERS_AHEAD) {
      String html = draw(scenario);
      drawn.put(scenario.scenario(), html);
      characters += html.length();
    }
  }

  /** Empty if the page has none. */
  Optional<TemplateModel> of(ScenarioComparison scenario) {
    String ahead = drawn.get(scenario.scenario());
    List<LockStepper> servers = LockStepper.allOf(scenario);
    String html =
        (ahead == null ? draw(scenario) : ahead)
            + (servers.isEmpty() ? "" : Pages.part("lock-steppers.ftlh", servers));
    return html.isEmpty() ? Optional.empty() : Optional.of(Pages.markup(html));
  }

  private String draw(ScenarioComparison scenario) {
    List<Stepper> steppers = explained.apply(scenario).stream().map(Stepper::of).toList();
    return steppers.isEmpty() ? "" : Pages.part("steppers.ftlh", steppers);
  }
}

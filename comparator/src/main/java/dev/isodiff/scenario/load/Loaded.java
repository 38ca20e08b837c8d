package dev.isodiff.scenario.load;

import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What some paths held. A bad file does not keep the others from running.
 *
 * @param scenarios in the order asked for, no two with one name
 * @param problems a message for each path that gave no scenario, starting with its place
 */
public record Loaded(List<Scenario> scenarios, List<String> problems) {
  public Loaded {
    scenarios = List.copyOf(scenarios);
    problems = List.copyOf(problems);
  }

  /** The same, but a scenario in which the check finds a mistake becomes a problem. */
  public Loaded passing(Consumer<Scenario> check) {
    return mapping(
        scenario -> {
          check.accept(scenario);
          return scenario;
        });
  }

  /** Each scenario as that function changes it. One in which it finds a mistake is a problem. */
  public Loaded mapping(UnaryOperator<Scenario> change) {
    List<Scenario> passed = new ArrayList<>();
    List<String> found = new ArrayList<>(problems);
    for (Scenario scenario : scenarios) {
      try {
        passed.add(change.apply(scenario));
      } catch (ScriptException mistake) {
        found.add(String.valueOf(mistake.getMessage()));
      }
    }
    return new Loaded(passed, found);
  }
}

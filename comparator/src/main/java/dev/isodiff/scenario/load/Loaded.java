package dev.isodiff.scenario.load;

import dev.isodiff.scenario.Scenario;
import java.util.List;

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
}

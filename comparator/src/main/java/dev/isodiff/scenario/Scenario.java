package dev.isodiff.scenario;

import java.util.List;

/**
 * A script with what its author says about it.
 *
 * @param name the file's name without its ending
 * @param file the file as messages name it
 * @param level the level that the author wrote it for
 * @param source the script's text, as a reader would copy it
 */
public record Scenario(
    String name,
    String file,
    Level level,
    Script script,
    Description description,
    List<Expectation> expectations,
    String source) {
  public Scenario {
    expectations = List.copyOf(expectations);
  }

  public Scenario named(String newName) {
    return new Scenario(newName, file, level, script, description, expectations, source);
  }
}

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

  /**
   * The {@code expect} lines that an engine of that version has to meet. A line without brackets
   * does not bind an engine that skips the step.
   */
  public List<Expectation> expectationsOn(Flavor flavor, String version) {
    return expectations.stream().filter(line -> binds(line, flavor, version)).toList();
  }

  private boolean binds(Expectation line, Flavor flavor, String version) {
    boolean takesStep = script.steps().get(line.step() - 1).sql().in(flavor).isPresent();
    if (line.flavor().isEmpty()) {
      return takesStep;
    }
    if (flavor.inheritsFrom(line.flavor().get())) {
      // The parent's version numbers say nothing of this flavor's.
      return takesStep
          && line.versions().equals(VersionRange.ANY)
          && expectations.stream()
              .noneMatch(own -> own.step() == line.step() && own.names(flavor, version));
    }
    return line.names(flavor, version);
  }

  /** The same scenario, as read from a text in another form. */
  public Scenario pastedAs(String text, String reading) {
    return new Scenario(name, file, level, script, description.readAs(reading), expectations, text);
  }

  public Scenario named(String newName) {
    return new Scenario(newName, file, level, script, description, expectations, source);
  }
}

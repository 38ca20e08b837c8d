package dev.isodiff.scenario;

import java.util.List;
import java.util.Optional;

/**
 * A script with what its author says about it.
 *
 * @param name the file's name without its ending
 * @param file the file as messages name it
 * @param level the level that the author wrote it for
 * @param source the script's text, as a reader would copy it
 * @param translation present if its lines without a dialect are in one, and are to be translated
 */
public record Scenario(
    String name,
    String file,
    Level level,
    Script script,
    Description description,
    List<Expectation> expectations,
    String source,
    Optional<Translation> translation) {
  public Scenario {
    expectations = List.copyOf(expectations);
  }

  /** A scenario that is not to be translated. */
  public Scenario(
      String name,
      String file,
      Level level,
      Script script,
      Description description,
      List<Expectation> expectations,
      String source) {
    this(name, file, level, script, description, expectations, source, Optional.empty());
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
    return new Scenario(
        name, file, level, script, description.readAs(reading), expectations, text, translation);
  }

  public Scenario named(String newName) {
    return new Scenario(
        newName, file, level, script, description, expectations, source, translation);
  }

  /** The same scenario, with its lines for the other engines. */
  public Scenario translatedAs(Script other, Translation how) {
    return new Scenario(
        name, file, level, other, description, expectations, source, Optional.of(how));
  }

  /** The same scenario, to be translated from that flavor's SQL. */
  public Scenario writtenFor(Flavor flavor) {
    return translatedAs(script, Translation.from(flavor));
  }
}

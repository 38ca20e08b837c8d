package dev.isodiff.engine;

import java.util.List;

/**
 * Something that the user should know about an engine, although its runs went on.
 *
 * @param engine the engine's id
 * @param message whole sentences, which say what to do if anything can be done
 */
public record Warning(String engine, String message) {
  /** What those engines have had to say so far, engine by engine. */
  public static List<Warning> from(List<Engine> engines) {
    return engines.stream()
        .flatMap(
            engine -> engine.warnings().stream().map(text -> new Warning(engine.info().id(), text)))
        .toList();
  }

  /** The message after the engine's name. */
  public String inFull() {
    return engine + ": " + message;
  }
}

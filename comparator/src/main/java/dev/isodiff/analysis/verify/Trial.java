package dev.isodiff.analysis.verify;

import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;

/** One script at one level, to be run on both engines. */
public record Trial(String name, Level level, Script script) {
  Trial with(Script other) {
    return new Trial(name, level, other);
  }
}

package dev.isodiff.report;

import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.engine.EngineInfo;
import java.util.List;

/**
 * What to call each engine: its product, or the user's name for it where that would be ambiguous.
 */
public record EngineNames(List<EngineInfo> engines) {
  /** As a column's heading. */
  public String heading(EngineInfo engine) {
    long namesakes = engines.stream().filter(it -> it.product().equals(engine.product())).count();
    return namesakes > 1 ? engine.id() : engine.product();
  }

  /** Inside a sentence. */
  public String inSentence(EngineInfo engine) {
    return engine.isBuiltIn() ? "the reference engine" : heading(engine);
  }

  /** At the start of a sentence, where a name that the user chose keeps its letter case. */
  String opening(EngineInfo engine) {
    return engine.isBuiltIn() ? "The reference engine" : heading(engine);
  }

  /** Several engines at the start of a sentence. */
  public String listed(List<EngineInfo> some) {
    return Text.list(
        some.stream().map(it -> it.equals(some.get(0)) ? opening(it) : inSentence(it)).toList());
  }

  /** The engines of those runs, inside a sentence. */
  String of(List<EngineRun> runs) {
    return Text.list(runs.stream().map(run -> inSentence(run.engine())).toList());
  }

  /** Such as {@code PostgreSQL 18.7 (embedded)}. */
  public String inFull(EngineInfo engine) {
    String source =
        switch (engine.source()) {
          case BUILT_IN -> "built in";
          case CONTAINER -> "container";
          case EMBEDDED -> "embedded";
          case URL -> "by URL";
        };
    String name = heading(engine).equals(engine.product()) ? "" : engine.id() + ": ";
    return engine.isBuiltIn()
        ? engine.product() + " (" + source + ", " + version(engine) + ")"
        : name + engine.product() + " " + engine.version() + " (" + source + ")";
  }

  /** What stands under a heading. The reference engine's version is that of what it models. */
  public static String version(EngineInfo engine) {
    return (engine.isBuiltIn() ? "models " + engine.dialect().name() + " " : "") + engine.version();
  }
}

package dev.isodiff.engine;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import java.util.List;

/**
 * Who an engine is.
 *
 * @param id as the user named it, such as {@code mysql} or {@code postgres:16}
 * @param product its family's name in reports, such as {@code PostgreSQL}
 * @param version as the server itself states it
 * @param flavor which of a script's lines it takes
 * @param defaultLevel what {@link Level#DEFAULT} means there
 */
public record EngineInfo(
    String id, String product, String version, Source source, Flavor flavor, Level defaultLevel) {

  public Dialect dialect() {
    return flavor.dialect();
  }

  /** Whether it is the reference engine. */
  public boolean isBuiltIn() {
    return source == Source.BUILT_IN;
  }

  /** Whether it is a real server of the kind that the reference engine models. */
  public boolean isModelledServer() {
    return !isBuiltIn() && flavor.equals(Flavor.base());
  }

  /** The levels that differ there, weakest first. */
  public List<Level> distinctLevels() {
    return dialect().distinctLevels();
  }

  /** How an engine was provided. */
  public enum Source {
    BUILT_IN("built-in"),
    CONTAINER("container"),
    EMBEDDED("embedded"),
    URL("url");

    private final String id;

    Source(String id) {
      this.id = id;
    }

    public String id() {
      return id;
    }
  }
}

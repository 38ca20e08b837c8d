package dev.isodiff.engine;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import java.util.List;

/**
 * Who an engine is.
 *
 * @param id as the user named it, such as {@code mysql} or {@code postgres:16}
 * @param product {@code PostgreSQL}, {@code MySQL}, {@code MariaDB} or {@code Reference}
 * @param version as the server itself states it
 * @param defaultLevel what {@link Level#DEFAULT} means there
 */
public record EngineInfo(
    String id, String product, String version, Source source, Dialect dialect, Level defaultLevel) {

  /** Which of a script's lines it takes. */
  public Flavor flavor() {
    return switch (dialect) {
      case POSTGRES -> Flavor.POSTGRES;
      case MYSQL -> product.equals("MariaDB") ? Flavor.MARIADB : Flavor.MYSQL;
    };
  }

  /** Whether it is the reference engine. */
  public boolean isBuiltIn() {
    return source == Source.BUILT_IN;
  }

  /** Whether it is a real PostgreSQL, which the reference engine models. */
  public boolean isPostgresServer() {
    return !isBuiltIn() && dialect == Dialect.POSTGRES;
  }

  /** The levels that differ there, weakest first. PostgreSQL has no read uncommitted of its own. */
  public List<Level> distinctLevels() {
    List<Level> levels =
        List.of(
            Level.READ_UNCOMMITTED,
            Level.READ_COMMITTED,
            Level.REPEATABLE_READ,
            Level.SERIALIZABLE);
    return dialect == Dialect.POSTGRES ? levels.subList(1, levels.size()) : levels;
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

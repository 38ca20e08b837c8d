package dev.isodiff.engine.scratch;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.scratch.NotableSettings.Setting;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where a server's results may not be those of a current server with default settings. */
final class ServerCaveats {
  /** The tests' {@code older-mysql.sql} holds each claim against both servers. */
  private static final String EMBEDDED_MYSQL =
      "The embedded MySQL is %s. Unlike MySQL 9.7 it ignores CHECK and a column's REFERENCES,"
          + " lets a referenced row be deleted if its table was created after the child's,"
          + " locks the first row past a range, deadlocks when a shared lock is upgraded past a"
          + " waiting writer, and lacks newer SQL. For a current one, use Docker or a URL.";

  private ServerCaveats() {}

  static List<String> of(Engine engine, ServerConnection admin) {
    EngineInfo info = engine.info();
    return switch (info.source()) {
      case URL -> ofSettings(engine, admin);
      case EMBEDDED ->
          info.flavor() == Flavor.MYSQL && info.version().startsWith("8.0.15")
              ? List.of(EMBEDDED_MYSQL.formatted(info.version()))
              : List.of();
      case BUILT_IN, CONTAINER -> List.of();
    };
  }

  /**
   * Asks a session like a script's own, since the URL, the account or a login hook may set some.
   */
  private static List<String> ofSettings(Engine engine, ServerConnection admin) {
    Dialect dialect = engine.info().dialect();
    List<Setting> settings = NotableSettings.of(engine.info());
    String names =
        Stream.concat(settings.stream().map(Setting::name), Stream.of("log_bin"))
            .collect(joining("', '", "('", "')"));
    String query =
        switch (dialect) {
          case POSTGRES ->
              "SELECT name, current_setting(name), source FROM pg_settings WHERE name IN " + names;
          case MYSQL -> "SHOW SESSION VARIABLES WHERE Variable_name IN " + names;
        };
    Result answer;
    try (Workspace workspace = engine.open(Workspace.Purpose.SCENARIO)) {
      answer = workspace.execute(workspace.connect("settings", Level.DEFAULT), query).last();
    }
    if (!(answer instanceof Result.Rows)) {
      return List.of("The server's settings could not be read; some may change results.");
    }
    Map<String, String> values = new HashMap<>();
    List<List<String>> rows = ServerConnection.textOf(answer);
    rows.forEach(row -> values.put(row.get(0), row.get(1)));
    if ("OFF".equals(values.get("log_bin"))) {
      values.keySet().removeIf(name -> name.startsWith("binlog_"));
    }
    List<String> caveats = unusual(settings, values);
    if (dialect == Dialect.POSTGRES) {
      caveats.addAll(notInherited(admin, names, rows));
    }
    return caveats;
  }

  private static List<String> unusual(List<Setting> settings, Map<String, String> values) {
    List<String> caveats = new ArrayList<>();
    for (Setting setting : settings) {
      String value = values.get(setting.name());
      if (value != null && setting.unusual().test(value)) {
        caveats.add(
            "The server has %s = '%s', so %s.".formatted(setting.name(), value, setting.effect()));
      }
    }
    return caveats;
  }

  /** What ALTER DATABASE has set holds for the application, and not in a scratch database. */
  private static List<String> notInherited(
      ServerConnection admin, String names, List<List<String>> inSession) {
    String query =
        """
        SELECT DISTINCT split_part(item, '=', 1), split_part(item, '=', 2)
        FROM pg_db_role_setting, unnest(setconfig) AS item
        WHERE setdatabase = (SELECT oid FROM pg_database WHERE datname = current_database())
          AND setrole IN (0, (SELECT oid FROM pg_roles WHERE rolname = session_user))
          AND split_part(item, '=', 1) IN\s""";
    // A source of "database" or "database user" shows that the sessions have it after all.
    return admin.query(query + names).stream()
        .filter(
            own ->
                inSession.stream()
                    .filter(row -> row.get(0).equals(own.get(0)))
                    .noneMatch(
                        row ->
                            row.get(2).startsWith("database")
                                || row.get(1).equalsIgnoreCase(own.get(1))))
        .map(
            own ->
                "The URL's database has %s = '%s', which does not hold in these runs."
                    .formatted(own.get(0), own.get(1)))
        .toList();
  }
}

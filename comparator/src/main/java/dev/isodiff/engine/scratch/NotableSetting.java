package dev.isodiff.engine.scratch;

import static java.util.stream.Collectors.joining;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A server setting that is known to change a result.
 *
 * @param unusual whether a value, as the server shows it, acts unlike the default
 * @param effect ends the sentence "The server has this value, so ..."
 */
public record NotableSetting(String name, Predicate<String> unusual, String effect) {
  public static final String OTHER_DEFAULT_LEVEL = "the default level is not the usual one";
  public static final String READ_ONLY = "a transaction cannot write unless it asks to";
  public static final String WAIT_ENDS = "a long wait ends in an error";
  public static final String IDLE_ENDS = "a session that is idle for long is closed";

  /** The warning for a server that would not show its settings. */
  public static final String UNREADABLE =
      "The server's settings could not be read; some may change results.";

  public static NotableSetting unless(String name, String usual, String effect) {
    return new NotableSetting(name, value -> !value.equalsIgnoreCase(usual), effect);
  }

  public static NotableSetting when(String name, String unusual, String effect) {
    return new NotableSetting(name, unusual::equalsIgnoreCase, effect);
  }

  public static NotableSetting below(String name, int least, String effect) {
    return new NotableSetting(name, value -> Double.parseDouble(value) < least, effect);
  }

  /** The settings' names as an SQL list in parentheses. */
  public static String namesOf(List<NotableSetting> settings) {
    return settings.stream().map(NotableSetting::name).collect(joining("', '", "('", "')"));
  }

  /**
   * Runs a query in a session like a script's own, since the URL, the account or a login hook may
   * change settings. Empty if it fails.
   */
  public static Optional<List<List<String>>> query(Engine engine, String sql) {
    try (Workspace workspace = engine.open(Workspace.Purpose.SCENARIO)) {
      Result answer = workspace.execute(workspace.connect("settings", Level.DEFAULT), sql).last();
      return answer instanceof Result.Rows
          ? Optional.of(ServerConnection.textOf(answer))
          : Optional.empty();
    }
  }

  /** A sentence for each unusual value. Each row starts with a setting's name and its value. */
  public static List<String> warnings(List<NotableSetting> settings, List<List<String>> rows) {
    List<String> warnings = new ArrayList<>();
    for (NotableSetting setting : settings) {
      for (List<String> row : rows) {
        if (row.get(0).equals(setting.name()) && setting.unusual().test(row.get(1))) {
          warnings.add(
              "The server has %s = '%s', so %s."
                  .formatted(setting.name(), row.get(1), setting.effect()));
        }
      }
    }
    return warnings;
  }
}

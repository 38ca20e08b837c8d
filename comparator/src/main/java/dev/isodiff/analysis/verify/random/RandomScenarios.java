package dev.isodiff.analysis.verify.random;

import dev.isodiff.analysis.verify.Trial;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The endless series of scripts that a seed stands for. */
public final class RandomScenarios {
  static final String GSET = " \\gset";

  private RandomScenarios() {}

  /** The same seed and index always give the same script, whatever was made before. */
  public static Trial trial(long seed, int index, Level level) {
    return new Trial("random-" + seed + "-" + index, level, script(new Dice(seed, index)));
  }

  private static Script script(Dice dice) {
    Theme theme = Theme.pick(dice);
    Schema schema = new Schema(dice, theme);
    Map<String, Deque<String>> sessions = new LinkedHashMap<>();
    for (String name : dice.percent(60) ? List.of("A", "B") : List.of("A", "B", "C")) {
      SessionWriter writer = new SessionWriter(dice, theme, schema, name.toLowerCase(Locale.ROOT));
      sessions.put(name, new ArrayDeque<>(writer.write()));
    }
    List<DialectSql> setup = new ArrayList<>();
    for (String sql : schema.setup()) {
      setup.add(statement(sql, setup.size() + 1));
    }
    List<Step> steps = new ArrayList<>();
    for (String session : turns(dice, sessions)) {
      int number = steps.size() + 1;
      String sql = Objects.requireNonNull(sessions.get(session)).removeFirst();
      steps.add(new Step(number, session, statement(sql, setup.size() + number), List.of()));
    }
    return new Script(setup, steps, Optional.empty());
  }

  /**
   * Any interleaving; or, half of the time, one that keeps each session's last step for the end.
   */
  private static List<String> turns(Dice dice, Map<String, Deque<String>> sessions) {
    boolean endTogether = dice.percent(50);
    List<String> body = new ArrayList<>();
    List<String> ending = new ArrayList<>();
    sessions.forEach(
        (name, statements) -> {
          for (int left = statements.size(); left > 0; left--) {
            (endTogether && left == 1 ? ending : body).add(name);
          }
        });
    List<String> turns = new ArrayList<>(dice.shuffled(body));
    turns.addAll(dice.shuffled(ending));
    return turns;
  }

  private static DialectSql statement(String sql, int line) {
    return DialectSql.everywhere(new Statement(sql.replace(GSET, ""), line, sql.endsWith(GSET)));
  }
}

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
import java.util.stream.IntStream;

/** The endless series of scripts that a seed stands for. */
public final class RandomScenarios {
  static final String GSET = " \\gset";

  private RandomScenarios() {}

  /** The same seed and index always give the same script, whatever was made before. */
  public static Trial trial(long seed, int index, Level level) {
    return new Trial("random-" + seed + "-" + index, level, script(new RandomSource(seed, index)));
  }

  /** Likewise, for a theme. */
  public static Trial trial(Theme theme, long seed, int index, Level level) {
    RandomSource random = new RandomSource(seed, index);
    List<String> setup = theme.setup(random);
    Map<String, Deque<String>> sessions = new LinkedHashMap<>();
    for (String name : List.of("A", "B", "C", "D").subList(0, theme.sessionCount(random))) {
      sessions.put(name, new ArrayDeque<>(theme.session(name, random)));
    }
    List<String> turns =
        random.percent(40) ? inRounds(random, sessions) : atRandom(random, sessions);
    return new Trial(
        theme.name() + "-" + seed + "-" + index, level, assemble(setup, sessions, turns));
  }

  private static Script script(RandomSource random) {
    WorkloadProfile profile = WorkloadProfile.pick(random);
    RandomSchema schema = new RandomSchema(random, profile);
    Map<String, Deque<String>> sessions = new LinkedHashMap<>();
    List<String> names = random.percent(60) ? List.of("A", "B") : List.of("A", "B", "C");
    boolean sharing = random.percent(3);
    boolean crossing = random.percent(50);
    for (String name : names) {
      // Each session visits the rows in rotation from a different start, which provokes deadlocks
      // and write skew.
      IntStream focuses =
          crossing
              ? IntStream.iterate(sessions.size() + 1, row -> row % names.size() + 1)
              : IntStream.generate(() -> 0);
      String lowerName = name.toLowerCase(Locale.ROOT);
      SessionGenerator writer = new SessionGenerator(random, profile, schema, lowerName, focuses);
      boolean shares = sharing && !name.equals("C");
      List<String> statements =
          shares ? writer.writeSharingSnapshot(name.equals("A")) : writer.write();
      sessions.put(name, new ArrayDeque<>(statements));
    }
    List<String> turns =
        crossing && random.percent(70) ? inRounds(random, sessions) : atRandom(random, sessions);
    if (sharing) {
      // A has to begin and export before B can import.
      turns.remove("A");
      turns.remove("A");
      turns.addAll(0, List.of("A", "A"));
    }
    return assemble(schema.setup(), sessions, turns);
  }

  private static Script assemble(
      List<String> schema, Map<String, Deque<String>> sessions, List<String> turns) {
    List<DialectSql> setup = new ArrayList<>();
    for (String sql : schema) {
      setup.add(statement(sql, setup.size() + 1));
    }
    List<Step> steps = new ArrayList<>();
    for (String session : turns) {
      int number = steps.size() + 1;
      String sql = Objects.requireNonNull(sessions.get(session)).removeFirst();
      steps.add(new Step(number, session, statement(sql, setup.size() + number), List.of()));
    }
    return new Script(setup, steps, Optional.empty());
  }

  /**
   * Any interleaving; or, half of the time, one that keeps each session's last step for the end.
   */
  private static List<String> atRandom(RandomSource random, Map<String, Deque<String>> sessions) {
    boolean endTogether = random.percent(50);
    List<String> body = new ArrayList<>();
    List<String> ending = new ArrayList<>();
    sessions.forEach(
        (name, statements) -> {
          for (int left = statements.size(); left > 0; left--) {
            (endTogether && left == 1 ? ending : body).add(name);
          }
        });
    List<String> turns = new ArrayList<>(random.shuffled(body));
    turns.addAll(random.shuffled(ending));
    return turns;
  }

  /** Every session takes its first step, then every one its second, each round in any order. */
  private static List<String> inRounds(RandomSource random, Map<String, Deque<String>> sessions) {
    List<String> turns = new ArrayList<>();
    int rounds = sessions.values().stream().mapToInt(Deque::size).max().orElseThrow();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Deque<String>> session :
          random.shuffled(List.copyOf(sessions.entrySet()))) {
        if (round < session.getValue().size()) {
          turns.add(session.getKey());
        }
      }
    }
    return turns;
  }

  private static DialectSql statement(String sql, int line) {
    return DialectSql.everywhere(new Statement(sql.replace(GSET, ""), line, sql.endsWith(GSET)));
  }
}

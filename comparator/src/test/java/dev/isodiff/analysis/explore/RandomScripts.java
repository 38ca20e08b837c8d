package dev.isodiff.analysis.explore;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Small random scripts that every engine runs. They have several tables, secondary indexes, a
 * foreign key, a view, generated keys and times, and so few rows that their steps often meet.
 */
final class RandomScripts {
  /** {@code #} stands for a key that may exist, and {@code ?} for a small number. */
  private static final List<String> ON_PARENT =
      List.of(
          "SELECT v FROM parent WHERE id = #",
          "SELECT v FROM parent WHERE id = # FOR UPDATE",
          "SELECT v FROM parent WHERE id = # FOR SHARE",
          "SELECT id FROM parent WHERE k = ? ORDER BY id",
          "SELECT id FROM parent WHERE k >= ? ORDER BY id FOR UPDATE",
          "SELECT id FROM parent ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED",
          "SELECT sum(v) FROM parent",
          "UPDATE parent SET v = v + 1 WHERE id = #",
          "UPDATE parent SET v = v * 2 WHERE id = #",
          "UPDATE parent SET v = ? WHERE id = #",
          "UPDATE parent SET k = ? WHERE id = #",
          "UPDATE parent SET v = v + 1 WHERE k = ?",
          "UPDATE parent SET u = ? WHERE id = #",
          "INSERT INTO parent VALUES (#, ?, ?, NULL)",
          "DELETE FROM parent WHERE id = #");

  private static final List<String> ON_CHILD =
      List.of(
          "SELECT count(*) FROM child WHERE parent = #",
          "SELECT v FROM child WHERE id = #",
          "SELECT count(*), sum(total) FROM family",
          "SELECT total FROM family WHERE id = #",
          "INSERT INTO child VALUES (#, #, ?)",
          "UPDATE child SET parent = # WHERE id = #",
          "UPDATE child SET v = v + 1 WHERE id = #",
          "UPDATE child SET v = (SELECT max(v) FROM parent) WHERE id = #",
          "DELETE FROM child WHERE parent = #");

  private static final List<String> ON_OTHERS =
      List.of(
          "INSERT INTO log (v) VALUES (?)",
          "INSERT INTO log (v) SELECT v FROM parent WHERE id = #",
          "SELECT v FROM log ORDER BY id",
          "SELECT v FROM log ORDER BY made, id",
          "INSERT INTO bag VALUES (?)",
          "UPDATE bag SET v = v + 2 WHERE v = ?",
          "DELETE FROM bag WHERE v = ?",
          "SELECT v FROM bag LIMIT 1");

  /** Reading here and writing there is what SSI looks for. */
  private static final List<String> SKEWED =
      List.of("SELECT sum(v) FROM parent", "UPDATE parent SET v = v + ? WHERE id = #");

  private final Random random;

  /** One script has only a few kinds of statement, so that they meet. */
  private final List<String> templates = new ArrayList<>();

  private RandomScripts(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    List<List<String>> pools = List.of(ON_PARENT, ON_PARENT, ON_CHILD, ON_OTHERS, SKEWED);
    List<String> favourite = pick(pools);
    for (int left = 3 + random.nextInt(4); left > 0; left--) {
      templates.add(pick(random.nextInt(3) == 0 ? pick(pools) : favourite));
    }
  }

  /** The script of that seed, whose steps can be put in at most that many orders. */
  static Scenario of(long seed, int mostOrders) {
    RandomScripts scripts = new RandomScripts(seed);
    while (true) {
      Scenario scenario = ScenarioReader.read("random-" + seed, scripts.next());
      long orders = new InterleavingSpace(scenario.script()).count().longValue();
      int[] sizes = new InterleavingSpace(scenario.script()).sizes();
      boolean even =
          IntStream.of(sizes).max().orElseThrow() <= 3 * IntStream.of(sizes).min().orElseThrow();
      if (even && orders <= mostOrders && orders > mostOrders / 3) {
        return scenario;
      }
    }
  }

  private String next() {
    boolean timed = random.nextInt(3) == 0;
    StringBuilder script =
        new StringBuilder(
            """
            -- on-error: %s
            %s
            CREATE TABLE parent (id int PRIMARY KEY, v int, k int, u int UNIQUE);
            CREATE INDEX parent_k ON parent (k);
            CREATE TABLE child (id int PRIMARY KEY, parent int, v int,
              FOREIGN KEY (parent) REFERENCES parent (id) %s);
            CREATE TABLE bag (v int);
            setup[postgres]: CREATE TABLE log (id serial PRIMARY KEY, v int, made timestamp %s);
            setup[mysql]: CREATE TABLE log (id serial PRIMARY KEY, v int, made datetime(6) %s);
            INSERT INTO parent VALUES (1, 1, 1, 1), (2, 2, 1, NULL), (4, 3, 2, 2);
            INSERT INTO child VALUES (1, 1, 1), (3, 2, 1);
            INSERT INTO bag VALUES (1), (2);
            """
                .formatted(
                    pick(List.of("continue", "rollback", "retry")),
                    pick(List.of("", "", "-- invariant: SELECT count(*) < 3 FROM child")),
                    pick(List.of("", "ON DELETE CASCADE", "ON DELETE SET NULL")),
                    timed ? "DEFAULT now()" : "",
                    timed ? "DEFAULT now(6)" : ""));
    StringBuilder steps = new StringBuilder();
    for (String session : List.of("A", "B", "C").subList(0, 2 + random.nextInt(2))) {
      stepsOfOne().forEach(step -> steps.append(session).append(": ").append(step).append('\n'));
    }
    if (steps.indexOf("family") >= 0) {
      script.append(
          "CREATE VIEW family AS SELECT c.id, p.v + c.v AS total FROM parent p JOIN child c ON c.parent = p.id;\n");
    }
    return script.append(steps).toString();
  }

  private List<String> stepsOfOne() {
    List<String> steps = new ArrayList<>();
    do {
      if (random.nextInt(4) == 0) {
        steps.add(statement());
        continue;
      }
      steps.add("BEGIN;");
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        switch (random.nextInt(12)) {
          case 0 -> steps.addAll(List.of("SAVEPOINT s;", statement(), "ROLLBACK TO SAVEPOINT s;"));
          case 1 ->
              steps.addAll(
                  List.of(
                      fill("SELECT v FROM parent WHERE id = # \\gset"),
                      fill("UPDATE parent SET v = :v + 1 WHERE id = #;")));
          default -> steps.add(statement());
        }
      }
      if (random.nextInt(12) > 0) {
        steps.add(random.nextInt(6) == 0 ? "ROLLBACK;" : "COMMIT;");
      }
    } while (random.nextInt(4) == 0);
    return steps;
  }

  private String statement() {
    return fill(pick(templates)) + ";";
  }

  private String fill(String template) {
    return template
        .chars()
        .mapToObj(
            next ->
                next == '#' || next == '?'
                    ? Integer.toString(1 + random.nextInt(next == '#' ? 4 : 3))
                    : Character.toString(next))
        .collect(joining());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

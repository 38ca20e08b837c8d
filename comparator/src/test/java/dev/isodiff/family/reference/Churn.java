package dev.isodiff.family.reference;

import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.util.List;
import java.util.Random;

/** Seeded scripts in which two sessions wear out a table of a few pages, and a third vacuums it. */
final class Churn {
  private static final int STEPS = 40;

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private final int rows;
  private final int width;
  private int nextId;

  private Churn(long seed) {
    random = new Random(seed * 7919);
    rows = 4 + random.nextInt(20);
    width = 20 + random.nextInt(900);
    nextId = rows + 1;
  }

  static Script script(long seed) {
    return ScenarioReader.read("churn-" + seed, new Churn(seed).write()).script();
  }

  static Level level(int seed) {
    return List.of(Level.READ_COMMITTED, Level.REPEATABLE_READ, Level.SERIALIZABLE).get(seed % 3);
  }

  private String write() {
    line(
        "CREATE TABLE t (id int %s, n int, pad text) %s"
            .formatted(
                pick("PRIMARY KEY", "PRIMARY KEY", ""), pick("", "", "WITH (fillfactor = 60)")));
    line("INSERT INTO t SELECT i, 0, %s FROM generate_series(1, %s) i".formatted(pad(), rows));
    boolean[] open = new boolean[2];
    for (int step = 0; step < STEPS; step++) {
      int session = random.nextInt(2);
      String label = session == 0 ? "A: " : "B: ";
      int roll = random.nextInt(100);
      if (roll < 12) {
        // PostgreSQL tries for five seconds to truncate a table that is in use.
        boolean inUse = open[0] || open[1];
        line(
            "C: VACUUM (TRUNCATE %s%s) t"
                .formatted(!inUse, pick("", "", ", FREEZE", inUse ? "" : ", FULL")));
      } else if (roll < 30) {
        line(label + (open[session] ? pick("COMMIT", "COMMIT", "ROLLBACK") : "BEGIN"));
        open[session] = !open[session];
      } else if (roll < 38 && open[session]) {
        line(label + "SAVEPOINT s");
        line(label + statement());
        line(label + pick("RELEASE s", "ROLLBACK TO s"));
      } else {
        line(label + statement());
      }
    }
    line("A: COMMIT");
    line("B: COMMIT");
    line("C: " + pick("VACUUM t", "VACUUM FREEZE t", "VACUUM FULL t"));
    line("C: SELECT ctid, id, n FROM t");
    return text.toString();
  }

  private String statement() {
    int id = 1 + random.nextInt(nextId);
    String where = pick("id = " + id, "id = " + id, "id % 3 = " + id % 3, "id + 0 > " + id);
    return switch (random.nextInt(8)) {
      case 0 -> {
        int first = nextId;
        nextId += 1 + random.nextInt(6);
        yield "INSERT INTO t SELECT i, 0, %s FROM generate_series(%s, %s) i"
            .formatted(pad(), first, nextId - 1);
      }
      case 1 -> "DELETE FROM t WHERE " + where;
      case 2 -> "UPDATE t SET id = %s, pad = %s WHERE id = %s".formatted(nextId++, pad(), id);
      case 3, 4 -> "UPDATE t SET n = n + 1 WHERE " + where;
      case 5 ->
          "SELECT id FROM t WHERE %s FOR %s".formatted(where, pick("KEY SHARE", "SHARE", "UPDATE"));
      default -> "SELECT ctid, id, n FROM t WHERE " + where;
    };
  }

  private String pad() {
    return "repeat('x', " + (width + random.nextInt(width)) + ")";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void line(String sql) {
    text.append(sql).append(";\n");
  }
}

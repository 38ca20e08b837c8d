package dev.isodiff.analysis.generated;

import dev.isodiff.scenario.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A random script twice: plain, and with a generated key and timestamps on which no decision
 * depends. The second also has a real difference between the dialects planted in it.
 *
 * <p>Every write leaves its own number in the column {@code tag}. So a timestamp tells nothing that
 * the plain script does not, and the two must get the same verdicts.
 */
final class PairedScripts {
  private static final List<Level> LEVELS =
      List.of(
          Level.DEFAULT,
          Level.READ_UNCOMMITTED,
          Level.READ_COMMITTED,
          Level.REPEATABLE_READ,
          Level.SERIALIZABLE);

  /**
   * One step, as it stands in each script. A list of two holds the lines for PostgreSQL and MySQL.
   */
  private record Line(List<String> plain, List<String> generated) {
    Line(String plain, String generated) {
      this(List.of(plain), List.of(generated));
    }

    Line(String both) {
      this(both, both);
    }
  }

  final Level level;
  final String plain;
  final String generated;

  /** The step that reads the planted difference. */
  final int plantedStep;

  /** Whether it also reaches the final table, where it would hide any other difference. */
  final boolean plantIsKept;

  private final Random random;
  private final boolean uuids;
  private final boolean rollsBack;
  private final String now;
  private int tag;

  PairedScripts(long seed, int index) {
    random = new Random(new SplittableRandom(seed + index).nextLong());
    level = LEVELS.get(random.nextInt(LEVELS.size()));
    uuids = random.nextInt(20) == 0;
    plantIsKept = random.nextInt(4) == 0;
    String onError = List.of("continue", "rollback", "retry").get(random.nextInt(3));
    rollsBack = !onError.equals("continue");
    int precision = 3 * random.nextInt(3);
    now = "current_timestamp(" + precision + ")";
    StringBuilder plainText = new StringBuilder("-- on-error: " + onError + "\n");
    StringBuilder generatedText = new StringBuilder(plainText);
    setUp(precision).forEach(line -> write("setup", line, plainText, generatedText));
    List<Deque<Line>> sessions = new ArrayList<>();
    for (int count = random.nextInt(5) == 0 ? 3 : 2; count > 0; count--) {
      sessions.add(new ArrayDeque<>(transaction()));
    }
    int steps = 0;
    while (sessions.stream().anyMatch(lines -> !lines.isEmpty())) {
      int session = random.nextInt(sessions.size());
      if (!sessions.get(session).isEmpty()) {
        write(
            String.valueOf((char) ('A' + session)),
            sessions.get(session).remove(),
            plainText,
            generatedText);
        steps++;
      }
    }
    List<Line> plant = plant();
    plant.forEach(line -> write("A", line, plainText, generatedText));
    plantedStep = steps + plant.size() - 1;
    plain = plainText.toString();
    generated = generatedText.toString();
  }

  private List<Line> setUp(int precision) {
    List<String> keys =
        uuids
            ? List.of(
                "ref uuid UNIQUE DEFAULT gen_random_uuid()", "ref char(36) UNIQUE DEFAULT (uuid())")
            : List.of("ref serial UNIQUE", "ref int UNIQUE AUTO_INCREMENT");
    String keyType = uuids ? "uuid" : "int";
    String time = "timestamp(" + precision + ") NULL";
    String table = "CREATE TABLE t (id int PRIMARY KEY, v int, tag int, parent %s)";
    String stamps = ", created_at %s DEFAULT %s, updated_at %s".formatted(time, now, time);
    // MySQL makes a table sooner if that needs no file of its own.
    String shared = " TABLESPACE innodb_system";
    return List.of(
        new Line(
            List.of(table.formatted("int"), table.formatted("int") + shared),
            List.of(
                table.formatted(keyType + ", " + keys.get(0) + stamps),
                table.formatted(keyType.replace("uuid", "char(36)") + ", " + keys.get(1) + stamps)
                    + shared)),
        new Line("INSERT INTO t (id, v, tag) VALUES (1, 10, -1), (2, 20, -2)"));
  }

  private List<Line> transaction() {
    List<Line> lines = new ArrayList<>(List.of(new Line("BEGIN")));
    for (int count = 2 + random.nextInt(2); count > 0; count--) {
      lines.addAll(action());
    }
    lines.add(new Line(random.nextInt(8) == 0 ? "ROLLBACK" : "COMMIT"));
    return lines;
  }

  private List<Line> action() {
    int id = 1 + random.nextInt(2);
    tag++;
    return switch (random.nextInt(12)) {
      case 0, 1 -> List.of(new Line("SELECT * FROM t ORDER BY id"));
      case 2 -> List.of(new Line("SELECT sum(v) FROM t"));
      case 3, 4, 5 ->
          List.of(
              new Line(
                  "SELECT * FROM t WHERE id = %d%s \\gset r%d_"
                      .formatted(id, random.nextInt(3) == 0 ? " FOR UPDATE" : "", tag)),
              update(":r" + tag + "_v + 1", "id = " + (random.nextInt(3) == 0 ? 3 - id : id)));
      case 6 -> List.of(update("v + 100", random.nextBoolean() ? "id = " + id : "v > 15"));
      case 7 -> List.of(new Line("DELETE FROM t WHERE id = " + (id + 1)));
      case 8 -> List.of(new Line("INSERT INTO t (id, v, tag) VALUES (3, 30, %d)".formatted(tag)));
      default -> insertWithChild();
    };
  }

  private Line update(String value, String condition) {
    String update = "UPDATE t SET v = %s, tag = %d%%s WHERE %s".formatted(value, tag, condition);
    return new Line(update.formatted(""), update.formatted(", updated_at = " + now));
  }

  /** After an insert that failed, the last key would be another row's. So that needs a rollback. */
  private List<Line> insertWithChild() {
    Line parent =
        new Line("INSERT INTO t (id, v, tag) VALUES (%d, 5, %d)".formatted(10 + tag, tag));
    String store = " AS k" + tag + " ";
    Line readBack =
        rollsBack && !uuids
            ? new Line(
                List.of("SELECT " + tag + store + "\\gset"),
                List.of(
                    "SELECT lastval()" + store + "\\gset",
                    "SELECT LAST_INSERT_ID()" + store + "\\gset"))
            : new Line(
                "SELECT tag%sFROM t WHERE id = %d \\gset".formatted(store, 10 + tag),
                "SELECT ref%sFROM t WHERE id = %d \\gset".formatted(store, 10 + tag));
    return List.of(
        parent,
        readBack,
        new Line("INSERT INTO t (id, parent) VALUES (%d, :k%d)".formatted(100 + tag, tag)));
  }

  /** A transaction whose last row has no parent, another parent, or a time on one engine only. */
  private List<Line> plant() {
    String insert = "INSERT INTO t (id, parent, updated_at) VALUES (%d, %s, %s)";
    String usual = insert.formatted(902, ":first", now);
    String odd =
        List.of(
                insert.formatted(902, "NULL", now),
                insert.formatted(902, ":second", now),
                insert.formatted(902, ":first", "NULL"),
                insert.formatted(902, ":first", "'2001-01-01'"))
            .get(random.nextInt(4));
    String keys =
        "SELECT a.%1$s AS first, b.%1$s AS second FROM t a, t b WHERE a.id = 900 AND b.id = 901 \\gset";
    return List.of(
        new Line("BEGIN"),
        new Line("INSERT INTO t (id, tag) VALUES (900, 900), (901, 901)"),
        new Line(keys.formatted("tag"), keys.formatted("ref")),
        new Line(
            List.of("INSERT INTO t (id, parent) VALUES (902, :first)"),
            random.nextBoolean() ? List.of(usual, odd) : List.of(odd, usual)),
        new Line("SELECT * FROM t WHERE id = 902"),
        new Line(plantIsKept ? "COMMIT" : "ROLLBACK"));
  }

  private static void write(String label, Line line, StringBuilder plain, StringBuilder generated) {
    write(label, line.plain(), plain);
    write(label, line.generated(), generated);
  }

  private static void write(String label, List<String> lines, StringBuilder script) {
    for (int index = 0; index < lines.size(); index++) {
      String dialect = lines.size() == 1 ? "" : index == 0 ? "[postgres]" : "[mysql]";
      String sql = lines.get(index);
      script.append(label.equals("setup") && dialect.isEmpty() ? "" : label + dialect + ": ");
      script.append(sql).append(sql.contains("\\gset") ? "\n" : ";\n");
    }
  }
}

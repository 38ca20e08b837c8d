package dev.isodiff.analysis.verify.random;

import java.util.List;

/**
 * Changes to the schema while other sessions use it. Most come with a statement that shows them.
 */
record DdlGenerator(RandomSource random, RandomSchema schema, ExpressionGenerator expressions) {
  List<String> any(String session) {
    RandomTable table = schema.anyTable();
    String name = table.name();
    String alter = "ALTER TABLE " + name + " ";
    return random
        .<List<String>>weighted()
        .add(4, () -> List.of("TRUNCATE " + name + truncateOptions()))
        .add(4, () -> List.of(alter + "ADD COLUMN note " + newColumn(), "SELECT * FROM " + name))
        .add(3, () -> List.of(alter + columnChange(table)))
        .add(3, () -> constraint(alter, "rule_" + session))
        .add(3, () -> index(name, "index_" + session))
        .add(
            1,
            () ->
                List.of(
                    "DROP TABLE "
                        + random.maybe(40, "IF EXISTS ")
                        + name
                        + random.maybe(40, " CASCADE")))
        .add(1, () -> List.of(alter + "RENAME TO moved", "ALTER TABLE moved RENAME TO " + name))
        .add(3, () -> newTable(table, random.percent(70) ? "copy_" + session : "copy"))
        .pick();
  }

  private String truncateOptions() {
    return random.maybe(15, " RESTART IDENTITY") + random.maybe(40, " CASCADE");
  }

  private String newColumn() {
    return random.oneOf("text", "int DEFAULT 7", "text NOT NULL DEFAULT 'none'", "int NOT NULL");
  }

  private String columnChange(RandomTable table) {
    return random
        .sql()
        .add(
            2,
            () ->
                "ALTER COLUMN "
                    + random.oneOf("grp", "val")
                    + random.oneOf(" SET", " DROP")
                    + " NOT NULL")
        .add(1, () -> "ALTER COLUMN grp " + random.oneOf("SET DEFAULT 2", "DROP DEFAULT"))
        .add(2, () -> "ALTER COLUMN val TYPE " + random.oneOf("bigint", "numeric"))
        .add(1, () -> "DROP COLUMN IF EXISTS note")
        .addIf(
            table.extra().isPresent(),
            2,
            () -> random.oneOf("DROP COLUMN extra", "RENAME COLUMN extra TO other"))
        .pick();
  }

  private List<String> constraint(String alter, String name) {
    String add = alter + "ADD CONSTRAINT " + name + " ";
    String check = "CHECK (val < " + (expressions.value() + 20) + ")";
    String reference = "FOREIGN KEY (id) REFERENCES " + schema.anyTable().name() + " (id)";
    return random
        .<List<String>>weighted()
        .add(3, () -> List.of(add + random.oneOf(check, "UNIQUE (val)", "UNIQUE (grp)", reference)))
        .add(1, () -> List.of(add + check + " NOT VALID", alter + "VALIDATE CONSTRAINT " + name))
        .add(1, () -> List.of(add + check, alter + "DROP CONSTRAINT " + name))
        .pick();
  }

  private List<String> index(String table, String name) {
    String create =
        "CREATE %sINDEX %s ON %s (%s)"
            .formatted(random.maybe(35, "UNIQUE "), name, table, random.oneOf("val", "grp", "id"));
    return random.percent(25) ? List.of(create, "DROP INDEX " + name) : List.of(create);
  }

  private List<String> newTable(RandomTable source, String name) {
    String create = "CREATE TABLE " + random.maybe(30, "IF NOT EXISTS ") + name;
    return random.percent(50)
        ? List.of(create + " AS SELECT id, val FROM " + source.name() + expressions.where(source))
        : List.of(create + " (id int, val int)", "INSERT INTO " + name + " (val) VALUES (1)");
  }
}

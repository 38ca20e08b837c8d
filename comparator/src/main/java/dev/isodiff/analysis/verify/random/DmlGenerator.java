package dev.isodiff.analysis.verify.random;

/** Statements that write rows. */
record DmlGenerator(
    RandomSource random,
    RandomSchema schema,
    ExpressionGenerator expressions,
    QueryGenerator queries) {
  String update() {
    RandomTable table = schema.anyTable();
    return bareUpdate(table) + returning(table);
  }

  String delete() {
    RandomTable table = schema.anyTable();
    return bareDelete(table) + returning(table);
  }

  String insert() {
    RandomTable table = schema.anyTable();
    return bareInsert(table) + returning(table);
  }

  String upsert() {
    RandomTable table = schema.anyTable();
    String insert = random.percent(45) ? insertOf(table, expressions.id(table)) : bareInsert(table);
    if (random.percent(8)) {
      insert = insertSelect(table);
    }
    if (table.conflictTargets().isEmpty() || random.percent(15)) {
      return insert + " ON CONFLICT DO NOTHING" + returning(table);
    }
    boolean byName = table.key() == RandomTable.Key.PRIMARY && random.percent(10);
    String target =
        byName ? "ON CONSTRAINT " + table.name() + "_pkey" : random.oneOf(table.conflictTargets());
    String action = random.percent(30) ? "DO NOTHING" : conflictUpdate(table);
    return insert + " ON CONFLICT " + target + " " + action + returning(table);
  }

  String complex() {
    RandomTable table = schema.anyTable();
    String name = table.name();
    return random
        .sql()
        .add(
            3, () -> "UPDATE " + name + " a SET val = val + 1 WHERE " + queries.subqueryCondition())
        .add(2, () -> "DELETE FROM " + name + " a WHERE " + queries.subqueryCondition())
        .add(2, () -> "UPDATE " + name + " SET val = " + scalar() + expressions.where(table))
        .add(3, () -> updateFrom(table))
        .add(1, () -> updateFromValues(table))
        .add(2, () -> deleteUsing(table))
        .add(4, () -> insertSelect(table))
        .add(4, () -> modifyingWith(table))
        .pick();
  }

  private String bareUpdate(RandomTable table) {
    return "UPDATE "
        + table.name()
        + " SET "
        + expressions.assignment(table)
        + expressions.where(table);
  }

  private String bareDelete(RandomTable table) {
    return "DELETE FROM " + table.name() + expressions.where(table);
  }

  private String bareInsert(RandomTable table) {
    if (table.key().generatesId() && random.percent(60)) {
      return "INSERT INTO %s (%s) VALUES (%s)"
          .formatted(table.name(), table.otherColumns(), expressions.otherValues(table));
    }
    String second = ", (" + expressions.newId(table) + ", " + expressions.otherValues(table) + ")";
    return insertOf(table, expressions.newId(table)) + random.maybe(12, second);
  }

  private String insertOf(RandomTable table, String id) {
    return "INSERT INTO "
        + table.name()
        + " VALUES ("
        + id
        + ", "
        + expressions.otherValues(table)
        + ")";
  }

  private String conflictUpdate(RandomTable table) {
    String stored = table.name() + ".val";
    String assignment =
        random.oneOf(
            "val = excluded.val",
            "val = " + stored + " + excluded.val",
            "val = " + stored + " + 1",
            "grp = excluded.grp",
            "id = excluded.id");
    return "DO UPDATE SET " + assignment + random.maybe(25, " WHERE " + stored + " < excluded.val");
  }

  private String returning(RandomTable table) {
    return random.percent(20) ? " RETURNING " + expressions.columns(table) : "";
  }

  private String scalar() {
    RandomTable other = schema.anyTable();
    String value = random.oneOf("sum(val)", "max(val) + 1", "count(*)");
    return "(SELECT " + value + " FROM " + other.name() + expressions.where(other) + ")";
  }

  private String updateFrom(RandomTable table) {
    RandomTable other = schema.anyTable();
    boolean oneMatch = other.key().makesIdUnique() && random.percent(70);
    return "UPDATE %s a SET val = a.val + %s FROM %s b WHERE %s%s%s"
        .formatted(
            table.name(),
            oneMatch ? "b.val" : "1",
            other.name(),
            oneMatch ? "b.id = a.id" : queries.joinCondition(other),
            narrowing(other),
            random.maybe(25, " RETURNING a.id, a.val"));
  }

  private String updateFromValues(RandomTable table) {
    return "UPDATE %s a SET val = b.val FROM (VALUES (%s, %s), (%s, %s)) b (id, val) WHERE b.id = a.id"
        .formatted(
            table.name(), schema.id(2), expressions.value(), schema.id(1), expressions.value());
  }

  private String deleteUsing(RandomTable table) {
    RandomTable other = schema.anyTable();
    return "DELETE FROM %s a USING %s b WHERE %s%s"
        .formatted(table.name(), other.name(), queries.joinCondition(other), narrowing(other));
  }

  private String narrowing(RandomTable other) {
    return random.oneOf(
        "", " AND b.id = " + expressions.id(other), " AND b.grp = " + expressions.smallNumber());
  }

  private String insertSelect(RandomTable table) {
    RandomTable other = schema.anyTable();
    String source = " FROM " + other.name() + expressions.where(other);
    String row = expressions.newId(table) + ", " + expressions.smallNumber() + ", ";
    boolean numeric = schema.hasNumericIds();
    return "INSERT INTO "
        + table.name()
        + " (id, grp, val) SELECT "
        + random
            .sql()
            .add(3, () -> row + "coalesce(sum(val), 0)" + source)
            .add(3, () -> row + expressions.value() + " WHERE NOT EXISTS (SELECT 1" + source + ")")
            .addIf(numeric, 2, () -> "id + 10, grp, val + 1" + source)
            .addIf(numeric, 2, () -> "coalesce(max(id), 0) + 1, 1, 70 FROM " + table.name())
            .addIf(numeric, 1, () -> "n, 2, n * 11 FROM generate_series(4, 6) n")
            .pick();
  }

  private String modifyingWith(RandomTable table) {
    RandomTable other = schema.anyTable();
    String change =
        random
            .sql()
            .add(2, () -> bareUpdate(table))
            .add(2, () -> bareDelete(table))
            .add(1, () -> bareInsert(table))
            .pick();
    // Two parts of one statement must not write the same row: which one wins is not defined.
    boolean apart = !other.equals(table) && !other.child() && !table.child();
    String use =
        random
            .sql()
            .add(2, () -> random.oneOf("SELECT * FROM c", "SELECT count(*), sum(val) FROM c"))
            .add(1, () -> "SELECT id, val FROM " + table.name())
            .addIf(
                apart, 3, () -> "INSERT INTO " + other.name() + " (id, grp, val) SELECT * FROM c")
            .addIf(
                apart, 2, () -> "DELETE FROM " + other.name() + " WHERE id IN (SELECT id FROM c)")
            .pick();
    return "WITH c AS (" + change + " RETURNING id, grp, val) " + use;
  }
}

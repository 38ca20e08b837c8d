package dev.isodiff.analysis.verify.random;

/** Statements that write rows. */
record Changes(Dice dice, Schema schema, Terms terms, Queries queries) {
  String update() {
    Table table = schema.anyTable();
    return bareUpdate(table) + returning(table);
  }

  String delete() {
    Table table = schema.anyTable();
    return bareDelete(table) + returning(table);
  }

  String insert() {
    Table table = schema.anyTable();
    return bareInsert(table) + returning(table);
  }

  String upsert() {
    Table table = schema.anyTable();
    String insert = dice.percent(45) ? insertOf(table, terms.id(table)) : bareInsert(table);
    if (dice.percent(8)) {
      insert = insertSelect(table);
    }
    if (table.conflictTargets().isEmpty() || dice.percent(15)) {
      return insert + " ON CONFLICT DO NOTHING" + returning(table);
    }
    boolean byName = table.key() == Table.Key.PRIMARY && dice.percent(10);
    String target =
        byName ? "ON CONSTRAINT " + table.name() + "_pkey" : dice.oneOf(table.conflictTargets());
    String action = dice.percent(30) ? "DO NOTHING" : conflictUpdate(table);
    return insert + " ON CONFLICT " + target + " " + action + returning(table);
  }

  String complex() {
    Table table = schema.anyTable();
    String name = table.name();
    return dice.sql()
        .add(
            3, () -> "UPDATE " + name + " a SET val = val + 1 WHERE " + queries.subqueryCondition())
        .add(2, () -> "DELETE FROM " + name + " a WHERE " + queries.subqueryCondition())
        .add(2, () -> "UPDATE " + name + " SET val = " + scalar() + terms.where(table))
        .add(3, () -> updateFrom(table))
        .add(1, () -> updateFromValues(table))
        .add(2, () -> deleteUsing(table))
        .add(4, () -> insertSelect(table))
        .add(4, () -> modifyingWith(table))
        .pick();
  }

  private String bareUpdate(Table table) {
    return "UPDATE " + table.name() + " SET " + terms.assignment(table) + terms.where(table);
  }

  private String bareDelete(Table table) {
    return "DELETE FROM " + table.name() + terms.where(table);
  }

  private String bareInsert(Table table) {
    if (table.key().generatesId() && dice.percent(60)) {
      return "INSERT INTO %s (%s) VALUES (%s)"
          .formatted(table.name(), table.otherColumns(), terms.otherValues(table));
    }
    String second = ", (" + terms.newId(table) + ", " + terms.otherValues(table) + ")";
    return insertOf(table, terms.newId(table)) + dice.maybe(12, second);
  }

  private String insertOf(Table table, String id) {
    return "INSERT INTO " + table.name() + " VALUES (" + id + ", " + terms.otherValues(table) + ")";
  }

  private String conflictUpdate(Table table) {
    String stored = table.name() + ".val";
    String assignment =
        dice.oneOf(
            "val = excluded.val",
            "val = " + stored + " + excluded.val",
            "val = " + stored + " + 1",
            "grp = excluded.grp",
            "id = excluded.id");
    return "DO UPDATE SET " + assignment + dice.maybe(25, " WHERE " + stored + " < excluded.val");
  }

  private String returning(Table table) {
    return dice.percent(20) ? " RETURNING " + terms.columns(table) : "";
  }

  private String scalar() {
    Table other = schema.anyTable();
    String value = dice.oneOf("sum(val)", "max(val) + 1", "count(*)");
    return "(SELECT " + value + " FROM " + other.name() + terms.where(other) + ")";
  }

  private String updateFrom(Table table) {
    Table other = schema.anyTable();
    boolean oneMatch = other.key().makesIdUnique() && dice.percent(70);
    return "UPDATE %s a SET val = a.val + %s FROM %s b WHERE %s%s%s"
        .formatted(
            table.name(),
            oneMatch ? "b.val" : "1",
            other.name(),
            oneMatch ? "b.id = a.id" : queries.joinCondition(other),
            narrowing(other),
            dice.maybe(25, " RETURNING a.id, a.val"));
  }

  private String updateFromValues(Table table) {
    return "UPDATE %s a SET val = b.val FROM (VALUES (%s, %s), (%s, %s)) b (id, val) WHERE b.id = a.id"
        .formatted(table.name(), schema.id(2), terms.value(), schema.id(1), terms.value());
  }

  private String deleteUsing(Table table) {
    Table other = schema.anyTable();
    return "DELETE FROM %s a USING %s b WHERE %s%s"
        .formatted(table.name(), other.name(), queries.joinCondition(other), narrowing(other));
  }

  private String narrowing(Table other) {
    return dice.oneOf("", " AND b.id = " + terms.id(other), " AND b.grp = " + terms.smallNumber());
  }

  private String insertSelect(Table table) {
    Table other = schema.anyTable();
    String source = " FROM " + other.name() + terms.where(other);
    String row = terms.newId(table) + ", " + terms.smallNumber() + ", ";
    boolean numeric = schema.hasNumericIds();
    return "INSERT INTO "
        + table.name()
        + " (id, grp, val) SELECT "
        + dice.sql()
            .add(3, () -> row + "coalesce(sum(val), 0)" + source)
            .add(3, () -> row + terms.value() + " WHERE NOT EXISTS (SELECT 1" + source + ")")
            .addIf(numeric, 2, () -> "id + 10, grp, val + 1" + source)
            .addIf(numeric, 2, () -> "coalesce(max(id), 0) + 1, 1, 70 FROM " + table.name())
            .addIf(numeric, 1, () -> "n, 2, n * 11 FROM generate_series(4, 6) n")
            .pick();
  }

  private String modifyingWith(Table table) {
    Table other = schema.anyTable();
    String change =
        dice.sql()
            .add(2, () -> bareUpdate(table))
            .add(2, () -> bareDelete(table))
            .add(1, () -> bareInsert(table))
            .pick();
    // Two parts of one statement must not write the same row: which one wins is not defined.
    boolean apart = !other.equals(table) && !other.child() && !table.child();
    String use =
        dice.sql()
            .add(2, () -> dice.oneOf("SELECT * FROM c", "SELECT count(*), sum(val) FROM c"))
            .add(1, () -> "SELECT id, val FROM " + table.name())
            .addIf(
                apart, 3, () -> "INSERT INTO " + other.name() + " (id, grp, val) SELECT * FROM c")
            .addIf(
                apart, 2, () -> "DELETE FROM " + other.name() + " WHERE id IN (SELECT id FROM c)")
            .pick();
    return "WITH c AS (" + change + " RETURNING id, grp, val) " + use;
  }
}

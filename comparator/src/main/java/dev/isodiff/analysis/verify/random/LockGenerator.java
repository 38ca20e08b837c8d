package dev.isodiff.analysis.verify.random;

/** Statements that ask for a lock by name. */
record LockGenerator(
    RandomSource random,
    RandomSchema schema,
    ExpressionGenerator expressions,
    QueryGenerator queries) {
  String row() {
    RandomTable table = schema.anyTable();
    String source = " FROM " + table.name() + expressions.where(table);
    String first = " FROM " + table.name() + " ORDER BY " + table.totalOrder("") + " LIMIT 1";
    String ordered = source + " ORDER BY " + table.totalOrder(random.maybe(40, " DESC"));
    return random
        .sql()
        .add(14, () -> "SELECT " + expressions.columns(table) + source + clause(""))
        .add(3, () -> "SELECT id, val" + ordered + clause(""))
        .add(2, () -> "SELECT id, val" + first + clause(""))
        .add(1, () -> "SELECT id, val" + source + " ORDER BY val, id, grp LIMIT 2" + clause(""))
        .add(1, () -> "WITH c AS (SELECT id, val" + source + clause("") + ") SELECT * FROM c")
        .add(
            1,
            () ->
                "UPDATE "
                    + table.name()
                    + " SET val = val + 1 WHERE id IN (SELECT id"
                    + source
                    + clause("")
                    + ")")
        .add(2, () -> joined(table))
        .add(1, () -> "SELECT count(*) FROM (SELECT id" + source + clause("") + ") s")
        .add(1, () -> claim(table, "(SELECT id" + first + " FOR UPDATE SKIP LOCKED)"))
        .pick();
  }

  String table() {
    String mode =
        random.oneOf(
            "ACCESS SHARE",
            "ROW SHARE",
            "ROW EXCLUSIVE",
            "SHARE UPDATE EXCLUSIVE",
            "SHARE",
            "SHARE ROW EXCLUSIVE",
            "EXCLUSIVE",
            "ACCESS EXCLUSIVE");
    return "LOCK TABLE "
        + schema.anyTable().name()
        + random.maybe(8, ", " + schema.anyTable().name())
        + random.maybe(92, " IN " + mode + " MODE")
        + random.maybe(10, " NOWAIT");
  }

  String advisory() {
    String arguments = random.percent(90) ? "(" + expressions.smallNumber() + ")" : "(0, 1)";
    String call = random.maybe(25, "_shared") + arguments;
    RandomTable table = schema.anyTable();
    String perRow = " FROM " + table.name() + " WHERE id = " + expressions.id(table);
    return random
        .sql()
        .add(8, () -> "SELECT pg_advisory_xact_lock" + call)
        .add(4, () -> "SELECT pg_advisory_lock" + call)
        .add(3, () -> "SELECT pg_try_advisory_" + random.maybe(50, "xact_") + "lock" + call)
        .add(3, () -> "SELECT pg_advisory_unlock" + call)
        .add(1, () -> "SELECT pg_advisory_unlock_all()")
        .add(1, () -> "SELECT val, pg_advisory_xact_lock(grp)" + perRow)
        .add(1, () -> "SELECT val" + perRow + " AND pg_advisory_xact_lock" + call + " IS NOT NULL")
        .pick();
  }

  private String claim(RandomTable table, String nextId) {
    String change =
        random.oneOf("UPDATE " + table.name() + " SET grp = 3", "DELETE FROM " + table.name());
    return change + " WHERE id = " + nextId + " RETURNING id";
  }

  private String joined(RandomTable first) {
    RandomTable second = schema.anyTable();
    return "SELECT a.id, a.val, b.val FROM %s a JOIN %s b ON %s WHERE a.id = %s%s"
        .formatted(
            first.name(),
            second.name(),
            queries.joinCondition(second),
            expressions.id(first),
            clause(random.oneOf("", " OF a", " OF b")));
  }

  private String clause(String tables) {
    return " FOR "
        + random.oneOf("UPDATE", "UPDATE", "NO KEY UPDATE", "SHARE", "SHARE", "KEY SHARE")
        + tables
        + random.maybe(22, random.oneOf(" NOWAIT", " SKIP LOCKED"));
  }
}

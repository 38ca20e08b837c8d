package dev.isodiff.analysis.verify.random;

/** Statements that only read. */
record QueryGenerator(RandomSource random, RandomSchema schema, ExpressionGenerator expressions) {
  String simple() {
    RandomTable table = schema.anyTable();
    String source = " FROM " + table.name() + expressions.where(table);
    return random
        .sql()
        .add(5, () -> "SELECT " + expressions.columns(table) + source)
        .add(2, () -> "SELECT *" + source + " ORDER BY " + table.totalOrder(""))
        .add(3, () -> "SELECT " + expressions.aggregate() + source)
        .pick();
  }

  String complex() {
    RandomTable table = schema.anyTable();
    String source = " FROM " + table.name() + expressions.where(table);
    return random
        .sql()
        .add(5, () -> join(table))
        .add(5, () -> "SELECT id, val FROM " + table.name() + " a WHERE " + subqueryCondition())
        .add(2, () -> otherJoin(table))
        .add(3, () -> grouped(table))
        .add(1, () -> "SELECT DISTINCT grp" + source + " ORDER BY grp" + direction())
        .add(2, () -> "SELECT id, val" + source + page(table))
        .add(2, () -> "SELECT id, val" + source + union())
        .add(2, () -> "SELECT id, " + correlatedCount() + " FROM " + table.name() + " a")
        .add(1, () -> "SELECT EXISTS (SELECT 1" + source + ")")
        .add(
            2,
            () ->
                "WITH c AS (SELECT *" + source + ") SELECT " + expressions.aggregate() + " FROM c")
        .add(
            1,
            () -> "SELECT max(total) FROM (SELECT sum(val) AS total" + source + " GROUP BY grp) s")
        .add(1, () -> perGroup(table))
        .pick();
  }

  /** A condition on the table aliased {@code a} that reads another, or the same again. */
  String subqueryCondition() {
    RandomTable other = schema.anyTable();
    String source = " FROM " + other.name() + expressions.where(other);
    String correlated = " FROM " + other.name() + " b WHERE " + joinCondition(other);
    return random
        .sql()
        .add(3, () -> "id " + random.maybe(20, "NOT ") + "IN (SELECT id" + source + ")")
        .add(3, () -> random.maybe(40, "NOT ") + "EXISTS (SELECT 1" + correlated + ")")
        .add(2, () -> "val " + expressions.comparison() + " (SELECT avg(val)" + source + ")")
        .add(2, () -> "val = (SELECT max(b.val)" + correlated + ")")
        .add(3, () -> "id = " + expressions.id(other) + " AND (SELECT count(*)" + source + ") > 1")
        .pick();
  }

  /** Joins any table aliased {@code a} to this one, aliased {@code b}. */
  String joinCondition(RandomTable second) {
    return random
        .sql()
        .add(4, () -> "b.id = a.id")
        .add(2, () -> "b.grp = a.grp")
        .add(1, () -> "b.val > a.val")
        .addIf(second.child(), 8, () -> "b.parent_id = a.id")
        .pick();
  }

  private String join(RandomTable first) {
    RandomTable second = schema.anyTable();
    String kind =
        random.oneOf("JOIN", "JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN");
    return "SELECT a.id, a.val, b.id, b.val FROM %s a %s %s b ON %s%s%s"
        .formatted(
            first.name(),
            kind,
            second.name(),
            kind.equals("FULL JOIN") ? "b.id = a.id" : joinCondition(second),
            random.maybe(50, " WHERE a.id = " + expressions.id(first)),
            random.maybe(50, " ORDER BY 1, 2, 3, 4"));
  }

  private String otherJoin(RandomTable first) {
    RandomTable second = schema.anyTable();
    String both =
        " FROM " + first.name() + " a, " + second.name() + " b WHERE " + joinCondition(second);
    String using = " FROM " + first.name() + " a JOIN " + second.name() + " b USING (id)";
    return random.oneOf(
        "SELECT a.id, b.val"
            + both
            + " AND b.val "
            + expressions.comparison()
            + " "
            + expressions.value(),
        "SELECT a.grp, sum(b.val)" + both + " GROUP BY a.grp",
        "SELECT id, a.val + b.val" + using,
        "SELECT count(*)" + using + " JOIN " + schema.anyTable().name() + " c ON c.grp = a.grp");
  }

  private String grouped(RandomTable table) {
    return "SELECT grp, %s FROM %s%s GROUP BY grp%s%s"
        .formatted(
            expressions.aggregate(),
            table.name(),
            random.maybe(30, expressions.where(table)),
            random.maybe(35, random.oneOf(" HAVING count(*) > 1", " HAVING sum(val) < 40")),
            random.maybe(60, " ORDER BY grp" + direction()));
  }

  private String perGroup(RandomTable table) {
    String groups = random.oneOf("generate_series(1, 3)", "(VALUES (1), (2))");
    return "SELECT n, count(a.id) FROM %s g (n) LEFT JOIN %s a ON a.grp = n GROUP BY n ORDER BY n"
        .formatted(groups, table.name());
  }

  private String union() {
    RandomTable other = schema.anyTable();
    return " UNION%s SELECT id, val FROM %s%s%s"
        .formatted(
            random.maybe(50, " ALL"),
            other.name(),
            expressions.where(other),
            random.maybe(50, " ORDER BY 1, 2"));
  }

  private String correlatedCount() {
    RandomTable other = schema.anyTable();
    return "(SELECT count(*) FROM " + other.name() + " b WHERE " + joinCondition(other) + ")";
  }

  private String page(RandomTable table) {
    return " ORDER BY %s LIMIT %s%s"
        .formatted(
            table.totalOrder(direction()), random.between(1, 2), random.maybe(30, " OFFSET 1"));
  }

  private String direction() {
    return random.oneOf("", "", "", " DESC", " NULLS FIRST");
  }
}

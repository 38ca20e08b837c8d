package dev.isodiff.analysis.verify.random;

/** Statements that only read. */
record Queries(Dice dice, Schema schema, Terms terms) {
  String simple() {
    Table table = schema.anyTable();
    String source = " FROM " + table.name() + terms.where(table);
    return dice.sql()
        .add(5, () -> "SELECT " + terms.columns(table) + source)
        .add(2, () -> "SELECT *" + source + " ORDER BY " + table.totalOrder(""))
        .add(3, () -> "SELECT " + terms.aggregate() + source)
        .pick();
  }

  String complex() {
    Table table = schema.anyTable();
    String source = " FROM " + table.name() + terms.where(table);
    return dice.sql()
        .add(5, () -> join(table))
        .add(5, () -> "SELECT id, val FROM " + table.name() + " a WHERE " + subqueryCondition())
        .add(2, () -> otherJoin(table))
        .add(3, () -> grouped(table))
        .add(1, () -> "SELECT DISTINCT grp" + source + " ORDER BY grp" + direction())
        .add(2, () -> "SELECT id, val" + source + page(table))
        .add(2, () -> "SELECT id, val" + source + union())
        .add(2, () -> "SELECT id, " + correlatedCount() + " FROM " + table.name() + " a")
        .add(1, () -> "SELECT EXISTS (SELECT 1" + source + ")")
        .add(2, () -> "WITH c AS (SELECT *" + source + ") SELECT " + terms.aggregate() + " FROM c")
        .add(
            1,
            () -> "SELECT max(total) FROM (SELECT sum(val) AS total" + source + " GROUP BY grp) s")
        .add(1, () -> perGroup(table))
        .pick();
  }

  /** A condition on the table aliased {@code a} that reads another, or the same again. */
  String subqueryCondition() {
    Table other = schema.anyTable();
    String source = " FROM " + other.name() + terms.where(other);
    String correlated = " FROM " + other.name() + " b WHERE " + joinCondition(other);
    return dice.sql()
        .add(3, () -> "id " + dice.maybe(20, "NOT ") + "IN (SELECT id" + source + ")")
        .add(3, () -> dice.maybe(40, "NOT ") + "EXISTS (SELECT 1" + correlated + ")")
        .add(2, () -> "val " + terms.comparison() + " (SELECT avg(val)" + source + ")")
        .add(2, () -> "val = (SELECT max(b.val)" + correlated + ")")
        .add(3, () -> "id = " + terms.id(other) + " AND (SELECT count(*)" + source + ") > 1")
        .pick();
  }

  /** Joins any table aliased {@code a} to this one, aliased {@code b}. */
  String joinCondition(Table second) {
    return dice.sql()
        .add(4, () -> "b.id = a.id")
        .add(2, () -> "b.grp = a.grp")
        .add(1, () -> "b.val > a.val")
        .addIf(second.child(), 8, () -> "b.parent_id = a.id")
        .pick();
  }

  private String join(Table first) {
    Table second = schema.anyTable();
    String kind =
        dice.oneOf("JOIN", "JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN");
    return "SELECT a.id, a.val, b.id, b.val FROM %s a %s %s b ON %s%s%s"
        .formatted(
            first.name(),
            kind,
            second.name(),
            kind.equals("FULL JOIN") ? "b.id = a.id" : joinCondition(second),
            dice.maybe(50, " WHERE a.id = " + terms.id(first)),
            dice.maybe(50, " ORDER BY 1, 2, 3, 4"));
  }

  private String otherJoin(Table first) {
    Table second = schema.anyTable();
    String both =
        " FROM " + first.name() + " a, " + second.name() + " b WHERE " + joinCondition(second);
    String using = " FROM " + first.name() + " a JOIN " + second.name() + " b USING (id)";
    return dice.oneOf(
        "SELECT a.id, b.val" + both + " AND b.val " + terms.comparison() + " " + terms.value(),
        "SELECT a.grp, sum(b.val)" + both + " GROUP BY a.grp",
        "SELECT id, a.val + b.val" + using,
        "SELECT count(*)" + using + " JOIN " + schema.anyTable().name() + " c ON c.grp = a.grp");
  }

  private String grouped(Table table) {
    return "SELECT grp, %s FROM %s%s GROUP BY grp%s%s"
        .formatted(
            terms.aggregate(),
            table.name(),
            dice.maybe(30, terms.where(table)),
            dice.maybe(35, dice.oneOf(" HAVING count(*) > 1", " HAVING sum(val) < 40")),
            dice.maybe(60, " ORDER BY grp" + direction()));
  }

  private String perGroup(Table table) {
    String groups = dice.oneOf("generate_series(1, 3)", "(VALUES (1), (2))");
    return "SELECT n, count(a.id) FROM %s g (n) LEFT JOIN %s a ON a.grp = n GROUP BY n ORDER BY n"
        .formatted(groups, table.name());
  }

  private String union() {
    Table other = schema.anyTable();
    return " UNION%s SELECT id, val FROM %s%s%s"
        .formatted(
            dice.maybe(50, " ALL"),
            other.name(),
            terms.where(other),
            dice.maybe(50, " ORDER BY 1, 2"));
  }

  private String correlatedCount() {
    Table other = schema.anyTable();
    return "(SELECT count(*) FROM " + other.name() + " b WHERE " + joinCondition(other) + ")";
  }

  private String page(Table table) {
    return " ORDER BY %s LIMIT %s%s"
        .formatted(table.totalOrder(direction()), dice.between(1, 2), dice.maybe(30, " OFFSET 1"));
  }

  private String direction() {
    return dice.oneOf("", "", "", " DESC", " NULLS FIRST");
  }
}

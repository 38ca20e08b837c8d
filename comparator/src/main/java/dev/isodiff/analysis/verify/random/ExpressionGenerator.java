package dev.isodiff.analysis.verify.random;

import java.util.ArrayList;
import java.util.List;

/** The values, conditions and column lists that statements are made of. */
final class ExpressionGenerator {
  private final RandomSource random;
  private final RandomSchema schema;
  private final WorkloadProfile profile;

  /** The row, group and advisory lock that the statement being written aims at; 0 for none. */
  private int focus;

  ExpressionGenerator(RandomSource random, RandomSchema schema, WorkloadProfile profile) {
    this.random = random;
    this.schema = schema;
    this.profile = profile;
  }

  void focusOn(int number) {
    focus = number;
  }

  /** 1 or 2, and now and then 3. */
  int smallNumber() {
    return focus > 0 && random.percent(90) ? focus : random.between(1, random.percent(75) ? 2 : 3);
  }

  /** Mostly one of the first two rows, and now and then one that only an INSERT can bring. */
  String id(RandomTable table) {
    return random.percent(6) ? newId(table) : schema.id(smallNumber());
  }

  /** Mostly one of a few ids that are free, so that sessions may insert the same one. */
  String newId(RandomTable table) {
    return schema.id(
        (random.percent(6) ? 0 : table.rows() + (random.percent(25) ? 3 : 0)) + smallNumber());
  }

  int value() {
    return random.percent(70) ? 10 * random.between(1, 6) : 5 * random.between(0, 13);
  }

  String comparison() {
    return random.oneOf("<", "<=", ">", ">=");
  }

  /** A WHERE clause with its leading blank, or nothing. */
  String where(RandomTable table) {
    return random.percent(profile.pointLookups()) || random.percent(80)
        ? " WHERE " + condition(table)
        : "";
  }

  String condition(RandomTable table) {
    if (random.percent(profile.pointLookups())) {
      return "id = " + id(table) + (random.percent(15) ? " AND " + simpleCondition(table) : "");
    }
    return random
        .sql()
        .add(8, () -> simpleCondition(table))
        .add(1, () -> simpleCondition(table) + " AND " + simpleCondition(table))
        .add(1, () -> "(" + simpleCondition(table) + " OR " + simpleCondition(table) + ")")
        .pick();
  }

  private String simpleCondition(RandomTable table) {
    return random
        .sql()
        .add(8, () -> "grp = " + smallNumber())
        .add(4, () -> "val = " + value())
        .add(6, () -> "val " + comparison() + " " + value())
        .add(3, () -> "id " + comparison() + " " + id(table))
        .add(3, () -> "id IN (" + id(table) + ", " + id(table) + ")")
        .add(2, () -> "id BETWEEN " + schema.id(1) + " AND " + id(table))
        .add(1, () -> "id = ANY (ARRAY[" + id(table) + ", " + id(table) + "])")
        .add(
            1,
            () ->
                random.oneOf(
                    "NOT (grp = 1)", "grp NOT IN (2, 3)", "grp IN (1, 2)", "abs(val) = 20"))
        .add(1, () -> "(id = " + id(table) + " OR id = " + id(table) + ")")
        .add(1, () -> "id <> " + id(table))
        .add(2, () -> "val BETWEEN " + value() + " AND 45")
        .add(2, () -> "val % 20 = " + random.oneOf("0", "10"))
        .add(1, () -> random.oneOf("grp IS NULL", "val IS NOT NULL", "grp IS DISTINCT FROM 1"))
        .addIf(table.child(), 6, () -> "parent_id = " + id(table))
        .addIf(table.extra().isPresent(), 4, () -> extraCondition(table))
        .pick();
  }

  private String extraCondition(RandomTable table) {
    return "extra " + random.oneOf("=", "=", "<>", ">") + " " + extraLiteral(table);
  }

  private String extraLiteral(RandomTable table) {
    return random.oneOf(table.extra().orElseThrow().literals());
  }

  String columns(RandomTable table) {
    return random
        .sql()
        .add(6, () -> "*")
        .add(6, () -> random.oneOf("id, val", "val", "id", "grp, val"))
        .add(1, () -> "id, CASE WHEN val > " + value() + " THEN 'high' ELSE 'low' END")
        .add(
            1, () -> random.oneOf("coalesce(grp, 0) + val AS total", "val / 7.0", "nullif(grp, 1)"))
        .addIf(
            table.extra().isPresent(),
            8,
            () -> "id, " + random.oneOf(table.extra().orElseThrow().readings()))
        .pick();
  }

  String aggregate() {
    return random
        .sql()
        .add(6, () -> random.oneOf("count(*)", "sum(val)"))
        .add(3, () -> random.oneOf("max(val)", "min(val)", "max(id)", "avg(val)"))
        .add(
            1,
            () -> random.oneOf("count(DISTINCT grp)", "coalesce(sum(val), 0)", "bool_or(val > 20)"))
        .add(
            1,
            () ->
                random.oneOf(
                    "string_agg(val::text, ',' ORDER BY val)", "count(*) FILTER (WHERE grp = 1)"))
        .pick();
  }

  String assignment(RandomTable table) {
    return random
        .sql()
        .add(10, () -> "val = val " + random.oneOf("+ 1", "+ 10", "- 10", "- 15", "* 2"))
        .add(1, () -> "(grp, val) = (" + smallNumber() + ", val + grp)")
        .add(1, () -> "val = CASE WHEN grp = 1 THEN val + 1 ELSE greatest(val - 25, 0) END")
        .add(4, () -> "val = " + value())
        .add(3, () -> "grp = " + random.oneOf("1", "2", "3 - grp"))
        .add(1, () -> "grp = " + smallNumber() + ", val = val + 5")
        .add(1, () -> random.oneOf("val = val", "id = id", "grp = DEFAULT", "val = NULL"))
        .add(profile.foreignKeys() == 100 ? 6 : 2, () -> "id = " + newId(table))
        .addIf(schema.hasNumericIds(), 1, () -> "id = id + " + random.oneOf("1", "10"))
        .addIf(table.child(), 10, () -> "parent_id = " + parent(table))
        .addIf(table.extra().isPresent(), 3, () -> "extra = " + extraLiteral(table))
        .addIf(
            table.extra().isPresent(),
            5,
            () -> "extra = " + random.oneOf(table.extra().orElseThrow().changes()))
        .pick();
  }

  private String parent(RandomTable table) {
    return random.percent(8) ? "NULL" : id(table);
  }

  /** Values for {@link RandomTable#otherColumns}. */
  String otherValues(RandomTable table) {
    List<String> values = new ArrayList<>();
    values.add(random.percent(4) ? "NULL" : String.valueOf(smallNumber()));
    values.add(String.valueOf(value()));
    if (table.extra().isPresent()) {
      values.add(random.percent(10) ? "NULL" : extraLiteral(table));
    }
    if (table.child()) {
      values.add(parent(table));
    }
    return String.join(", ", values);
  }
}

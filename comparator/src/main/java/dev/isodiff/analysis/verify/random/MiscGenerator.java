package dev.isodiff.analysis.verify.random;

import java.util.List;

/** Sequences, settings, functions, prepared statements and variables. */
record MiscGenerator(RandomSource random, RandomSchema schema, ExpressionGenerator expressions) {
  /** {@code unique} is a name that no other statement of the scenario has. */
  List<String> any(String unique) {
    RandomTable table = schema.anyTable();
    return random
        .<List<String>>weighted()
        .add(3, () -> List.of(sequence(table)))
        .add(3, this::setting)
        .add(3, () -> List.of(function(table)))
        .add(2, () -> prepared(table, unique))
        .add(3, () -> readThenWrite(table, unique))
        .addIf(
            table.child(),
            1,
            () -> List.of("SET CONSTRAINTS ALL " + random.oneOf("IMMEDIATE", "DEFERRED")))
        .add(
            1,
            () -> List.of(random.oneOf("SELECT 1 / 0", "SELECT 'x'::int", "SELECT * FROM missing")))
        .pick();
  }

  private String sequence(RandomTable table) {
    schema.require("CREATE SEQUENCE counter START 100 INCREMENT 5");
    return random.oneOf(
        "SELECT nextval('counter')",
        "SELECT nextval('counter'), currval('counter')",
        "SELECT currval('counter')",
        "SELECT setval('counter', 200)",
        "UPDATE "
            + table.name()
            + " SET val = nextval('counter') WHERE id = "
            + expressions.id(table));
  }

  private List<String> setting() {
    String set = "SET " + random.maybe(50, "LOCAL ");
    return random.oneOf(
        List.of(
            List.of("SHOW transaction_isolation"),
            List.of("SELECT current_setting('transaction_read_only')"),
            List.of(
                "SET TRANSACTION " + random.oneOf("READ ONLY", "ISOLATION LEVEL REPEATABLE READ")),
            List.of(set + "enable_seqscan = off"),
            List.of(set + "lock_timeout = '90min'", "SELECT current_setting('lock_timeout')"),
            List.of(set + "default_transaction_isolation = 'serializable'")));
  }

  private String function(RandomTable table) {
    String name = table.name();
    if (random.percent(40)) {
      schema.require(
          ("CREATE FUNCTION bump_%s(wanted int) RETURNS bigint LANGUAGE sql AS $$ UPDATE %s SET"
                  + " val = val + 1 WHERE grp = wanted; SELECT count(*) FROM %s $$")
              .formatted(name, name, name));
      return "SELECT bump_" + name + "(" + expressions.smallNumber() + ")";
    }
    // A volatile function takes a snapshot of its own, and a stable one uses its caller's.
    String volatility = random.oneOf("stable", "volatile");
    String function = volatility + "_sum_" + name;
    schema.require(
        "CREATE FUNCTION %s() RETURNS bigint LANGUAGE sql %s AS $$ SELECT sum(val) FROM %s $$"
            .formatted(function, volatility, name));
    return random.oneOf(
        "SELECT " + function + "()",
        "UPDATE " + name + " SET val = " + function + "() WHERE id = " + expressions.id(table));
  }

  private List<String> prepared(RandomTable table, String name) {
    String statement =
        random.oneOf(
            "SELECT id, val FROM " + table.name(), "UPDATE " + table.name() + " SET val = val + 1");
    return List.of(
        "PREPARE " + name + " AS " + statement + " WHERE id = $1",
        "EXECUTE " + name + " (" + expressions.id(table) + ")");
  }

  private List<String> readThenWrite(RandomTable table, String variable) {
    String row = " WHERE id = " + expressions.id(table);
    return List.of(
        "SELECT max(val) AS " + variable + " FROM " + table.name() + row + RandomScenarios.GSET,
        "UPDATE " + table.name() + " SET val = :" + variable + " + 1" + row);
  }
}

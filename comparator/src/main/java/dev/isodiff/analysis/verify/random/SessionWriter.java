package dev.isodiff.analysis.verify.random;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** Writes what one session does: a transaction or two, and at times a statement outside them. */
final class SessionWriter {
  private final Dice dice;
  private final Theme theme;
  private final Schema schema;
  private final String session;
  private final PrimitiveIterator.OfInt focuses;
  private final Terms terms;
  private final Queries queries;
  private final Changes changes;
  private final Locks locks;
  private final Definitions definitions;
  private final Sundries sundries;
  private final List<String> statements = new ArrayList<>();
  private int savepoints;

  /**
   * Prepares one session.
   *
   * @param session its name in lower case, which goes into the names of what it creates
   * @param focuses for each statement in turn, what {@link Terms#focusOn} takes
   */
  SessionWriter(Dice dice, Theme theme, Schema schema, String session, IntStream focuses) {
    this.dice = dice;
    this.theme = theme;
    this.schema = schema;
    this.session = session;
    this.focuses = focuses.iterator();
    this.terms = new Terms(dice, schema, theme);
    this.queries = new Queries(dice, schema, terms);
    this.changes = new Changes(dice, schema, terms, queries);
    this.locks = new Locks(dice, schema, terms, queries);
    this.definitions = new Definitions(dice, schema, terms);
    this.sundries = new Sundries(dice, schema, terms);
  }

  List<String> write() {
    if (dice.percent(8)) {
      autocommit();
      autocommit();
      return statements;
    }
    transaction();
    if (dice.percent(15)) {
      autocommit();
    }
    if (dice.percent(15)) {
      transaction();
    }
    return statements;
  }

  /** One transaction that starts by exporting its snapshot, or by importing that of session A. */
  List<String> writeSharingSnapshot(boolean exports) {
    statements.add(
        "BEGIN ISOLATION LEVEL "
            + dice.oneOf("REPEATABLE READ", "REPEATABLE READ", "SERIALIZABLE"));
    statements.add(
        exports
            ? "SELECT pg_export_snapshot() AS snapshot" + RandomScenarios.GSET
            : "SET TRANSACTION SNAPSHOT :A.snapshot");
    finishTransaction(/* readOnly= */ false);
    return statements;
  }

  private void autocommit() {
    if (dice.percent(6)) {
      // To shorten an empty table that another session uses, PostgreSQL would try for five seconds.
      statements.add("VACUUM (TRUNCATE false) " + schema.anyTable().name());
      return;
    }
    Family family = theme.family(dice);
    boolean needsTransaction = family == Family.SAVEPOINT || family == Family.TABLE_LOCK;
    add(needsTransaction ? Family.UPDATE : family);
  }

  private void transaction() {
    boolean readOnly = dice.percent(theme.serializable() > 50 ? 12 : 4);
    begin(readOnly ? " READ ONLY" + dice.maybe(40, " DEFERRABLE") : "");
    finishTransaction(readOnly);
  }

  private void finishTransaction(boolean readOnly) {
    savepoints = 0;
    if (dice.percent(theme.serializable() * 3 / 4)) {
      add(Family.READ);
    }
    for (int left = dice.between(dice.percent(80) ? 2 : 1, 4); left > 0; left--) {
      add(readOnly && dice.percent(90) ? Family.READ : theme.family(dice));
    }
    if (dice.percent(97)) {
      statements.add(dice.percent(85) ? "COMMIT" : dice.oneOf("ROLLBACK", "ROLLBACK", "ABORT"));
    }
  }

  private void begin(String access) {
    String level =
        dice.percent(theme.serializable())
            ? "SERIALIZABLE"
            : dice.sql()
                .add(12, () -> "READ COMMITTED")
                .add(7, () -> "REPEATABLE READ")
                .add(1, () -> "READ UNCOMMITTED")
                .pick();
    String modes = " ISOLATION LEVEL " + level + access;
    if (dice.percent(5)) {
      statements.add("BEGIN");
      statements.add("SET TRANSACTION" + modes);
    } else if (level.equals("READ COMMITTED") && dice.percent(60)) {
      statements.add("BEGIN" + access);
    } else {
      statements.add((dice.percent(90) ? "BEGIN" : "START TRANSACTION") + modes);
    }
  }

  private void add(Family family) {
    terms.focusOn(focuses.nextInt());
    statements.addAll(
        switch (family) {
          case READ -> List.of(queries.simple());
          case COMPLEX_READ -> List.of(queries.complex());
          case UPDATE -> List.of(changes.update());
          case INSERT -> List.of(changes.insert());
          case DELETE -> List.of(changes.delete());
          case COMPLEX_CHANGE -> List.of(changes.complex());
          case UPSERT -> List.of(changes.upsert());
          case ROW_LOCK -> List.of(locks.row());
          case TABLE_LOCK -> List.of(locks.table());
          case ADVISORY_LOCK -> List.of(locks.advisory());
          case SAVEPOINT -> savepoint();
          case DEFINITION -> definitions.any(session);
          case SUNDRY -> sundries.any(session + statements.size());
        });
  }

  /** Leaves an open savepoint, or opens one around a statement that takes locks. */
  private List<String> savepoint() {
    if (savepoints > 0 && dice.percent(70)) {
      savepoints = dice.between(1, savepoints);
      return List.of(dice.percent(75) ? "ROLLBACK TO s" + savepoints : "RELEASE s" + savepoints--);
    }
    String name = "s" + ++savepoints;
    String inner =
        dice.sql()
            .add(4, changes::update)
            .add(3, locks::row)
            .add(2, changes::insert)
            .add(1, changes::delete)
            .add(1, locks::table)
            .add(1, locks::advisory)
            .add(1, queries::simple)
            .pick();
    return dice.percent(50)
        ? List.of("SAVEPOINT " + name, inner, "ROLLBACK TO " + name)
        : List.of("SAVEPOINT " + name, inner);
  }
}

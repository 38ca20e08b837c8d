package dev.isodiff.analysis.verify.random;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** Writes what one session does: a transaction or two, and at times a statement outside them. */
final class SessionGenerator {
  private final RandomSource random;
  private final WorkloadProfile profile;
  private final RandomSchema schema;
  private final String session;
  private final PrimitiveIterator.OfInt focuses;
  private final ExpressionGenerator expressions;
  private final QueryGenerator queries;
  private final DmlGenerator dml;
  private final LockGenerator locks;
  private final DdlGenerator ddl;
  private final MiscGenerator misc;
  private final List<String> statements = new ArrayList<>();
  private int savepoints;

  /**
   * Prepares one session.
   *
   * @param session its name in lower case, which goes into the names of what it creates
   * @param focuses for each statement in turn, what {@link ExpressionGenerator#focusOn} takes
   */
  SessionGenerator(
      RandomSource random,
      WorkloadProfile profile,
      RandomSchema schema,
      String session,
      IntStream focuses) {
    this.random = random;
    this.profile = profile;
    this.schema = schema;
    this.session = session;
    this.focuses = focuses.iterator();
    this.expressions = new ExpressionGenerator(random, schema, profile);
    this.queries = new QueryGenerator(random, schema, expressions);
    this.dml = new DmlGenerator(random, schema, expressions, queries);
    this.locks = new LockGenerator(random, schema, expressions, queries);
    this.ddl = new DdlGenerator(random, schema, expressions);
    this.misc = new MiscGenerator(random, schema, expressions);
  }

  List<String> write() {
    if (random.percent(8)) {
      autocommit();
      autocommit();
      return statements;
    }
    transaction();
    if (random.percent(15)) {
      autocommit();
    }
    if (random.percent(15)) {
      transaction();
    }
    return statements;
  }

  /** One transaction that starts by exporting its snapshot, or by importing that of session A. */
  List<String> writeSharingSnapshot(boolean exports) {
    statements.add(
        "BEGIN ISOLATION LEVEL "
            + random.oneOf("REPEATABLE READ", "REPEATABLE READ", "SERIALIZABLE"));
    statements.add(
        exports
            ? "SELECT pg_export_snapshot() AS snapshot" + RandomScenarios.GSET
            : "SET TRANSACTION SNAPSHOT :A.snapshot");
    finishTransaction(/* readOnly= */ false);
    return statements;
  }

  private void autocommit() {
    if (random.percent(6)) {
      // To shorten an empty table that another session uses, PostgreSQL would try for five seconds.
      statements.add("VACUUM (TRUNCATE false) " + schema.anyTable().name());
      return;
    }
    StatementKind kind = profile.kind(random);
    boolean needsTransaction = kind == StatementKind.SAVEPOINT || kind == StatementKind.TABLE_LOCK;
    add(needsTransaction ? StatementKind.UPDATE : kind);
  }

  private void transaction() {
    boolean readOnly = random.percent(profile.serializable() > 50 ? 12 : 4);
    begin(readOnly ? " READ ONLY" + random.maybe(40, " DEFERRABLE") : "");
    finishTransaction(readOnly);
  }

  private void finishTransaction(boolean readOnly) {
    savepoints = 0;
    if (random.percent(profile.serializable() * 3 / 4)) {
      add(StatementKind.READ);
    }
    for (int left = random.between(random.percent(80) ? 2 : 1, 4); left > 0; left--) {
      add(readOnly && random.percent(90) ? StatementKind.READ : profile.kind(random));
    }
    if (random.percent(97)) {
      statements.add(random.percent(85) ? "COMMIT" : random.oneOf("ROLLBACK", "ROLLBACK", "ABORT"));
    }
  }

  private void begin(String access) {
    String level =
        random.percent(profile.serializable())
            ? "SERIALIZABLE"
            : random
                .sql()
                .add(12, () -> "READ COMMITTED")
                .add(7, () -> "REPEATABLE READ")
                .add(1, () -> "READ UNCOMMITTED")
                .pick();
    String modes = " ISOLATION LEVEL " + level + access;
    if (random.percent(5)) {
      statements.add("BEGIN");
      statements.add("SET TRANSACTION" + modes);
    } else if (level.equals("READ COMMITTED") && random.percent(60)) {
      statements.add("BEGIN" + access);
    } else {
      statements.add((random.percent(90) ? "BEGIN" : "START TRANSACTION") + modes);
    }
  }

  private void add(StatementKind kind) {
    expressions.focusOn(focuses.nextInt());
    statements.addAll(
        switch (kind) {
          case READ -> List.of(queries.simple());
          case COMPLEX_READ -> List.of(queries.complex());
          case UPDATE -> List.of(dml.update());
          case INSERT -> List.of(dml.insert());
          case DELETE -> List.of(dml.delete());
          case COMPLEX_CHANGE -> List.of(dml.complex());
          case UPSERT -> List.of(dml.upsert());
          case ROW_LOCK -> List.of(locks.row());
          case TABLE_LOCK -> List.of(locks.table());
          case ADVISORY_LOCK -> List.of(locks.advisory());
          case SAVEPOINT -> savepoint();
          case DEFINITION -> ddl.any(session);
          case MISC -> misc.any(session + statements.size());
        });
  }

  /** Leaves an open savepoint, or opens one around a statement that takes locks. */
  private List<String> savepoint() {
    if (savepoints > 0 && random.percent(70)) {
      savepoints = random.between(1, savepoints);
      return List.of(
          random.percent(75) ? "ROLLBACK TO s" + savepoints : "RELEASE s" + savepoints--);
    }
    String name = "s" + ++savepoints;
    String inner =
        random
            .sql()
            .add(4, dml::update)
            .add(3, locks::row)
            .add(2, dml::insert)
            .add(1, dml::delete)
            .add(1, locks::table)
            .add(1, locks::advisory)
            .add(1, queries::simple)
            .pick();
    return random.percent(50)
        ? List.of("SAVEPOINT " + name, inner, "ROLLBACK TO " + name)
        : List.of("SAVEPOINT " + name, inner);
  }
}

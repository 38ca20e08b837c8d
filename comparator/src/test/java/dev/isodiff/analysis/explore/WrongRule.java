package dev.isodiff.analysis.explore;

import static java.util.Objects.requireNonNull;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.Stage;
import dev.isodiff.engine.Workspace;
import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.SessionAccess;
import dev.isodiff.engine.access.TableAccess;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.sql.ScenarioReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;

/** Mistakes that a rule of independence could make, each as a probe that reports too little. */
enum WrongRule {
  /** A read commutes with a commit. */
  READS_TOUCH_NOTHING(
      """
      A: BEGIN;
      A: UPDATE t SET v = 1 WHERE id = 1;
      A: COMMIT;
      B: SELECT v FROM t WHERE id = 1;
      """),

  /** It makes no difference when a snapshot is taken. */
  NO_SNAPSHOTS(
      """
      A: BEGIN ISOLATION LEVEL REPEATABLE READ;
      A: SELECT 1;
      A: SELECT v FROM t WHERE id = 1;
      B: UPDATE t SET v = 1 WHERE id = 1;
      """),

  /** Serializable is repeatable read. */
  NO_SIREAD_LOCKS(
      """
      A: BEGIN ISOLATION LEVEL SERIALIZABLE;
      A: SELECT count(*) FROM log;
      A: UPDATE t SET v = 1 WHERE id = 1;
      A: COMMIT;
      B: BEGIN ISOLATION LEVEL SERIALIZABLE;
      B: SELECT v FROM t WHERE id = 1;
      B: INSERT INTO log VALUES (7, 0);
      B: COMMIT;
      """),

  /** Two steps commute although each draws a number. */
  NO_SEQUENCES(
      """
      A: SELECT 1;
      A: SELECT nextval('log_id_seq') = 1;
      B: SELECT nextval('log_id_seq') = 1;
      """),

  /** Writes to different rows commute although a scan shows their order. */
  NO_STORED_ORDER(
      """
      A: UPDATE t SET v = 1 WHERE id = 1;
      B: UPDATE t SET v = 1 WHERE id = 2;
      C: SELECT id FROM t LIMIT 1;
      """);

  private static final String SETUP =
      """
      CREATE TABLE t (id int PRIMARY KEY, v int);
      CREATE TABLE log (id serial PRIMARY KEY, v int);
      INSERT INTO t VALUES (1, 0), (2, 0);
      """;

  private final String steps;

  WrongRule(String steps) {
    this.steps = steps;
  }

  /** A script whose counts depend on the right rule. */
  Scenario trap() {
    return ScenarioReader.read(name().toLowerCase(Locale.ROOT), SETUP + steps);
  }

  /** That engine, seen through this mistake. */
  Engine on(Engine engine) {
    return new Engine() {
      @Override
      public EngineInfo info() {
        return engine.info();
      }

      @Override
      public Workspace open(Workspace.Purpose purpose) {
        return engine.open(purpose);
      }

      @Override
      public Stage stage(List<String> setup, List<String> statements) {
        return (Stage) mislead(engine.stage(setup, statements));
      }

      @Override
      public void close() {}
    };
  }

  /** Passes every call on, down to the probe, and changes only what that reports. */
  private Object mislead(Object real) {
    if (real instanceof Accesses accesses) {
      return new Accesses(
          accesses.sessions().stream().map(this::understate).toList(),
          this == NO_SIREAD_LOCKS ? "" : accesses.ssiState());
    }
    if (!(real instanceof Stage || real instanceof Workspace || real instanceof AccessProbe)) {
      return real;
    }
    return Proxy.newProxyInstance(
        getClass().getClassLoader(),
        real.getClass().getInterfaces(),
        (proxy, method, arguments) -> {
          try {
            Object result = method.invoke(real, arguments);
            return result == null ? null : mislead(result);
          } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
          }
        });
  }

  private SessionAccess understate(SessionAccess access) {
    List<TableAccess> tables =
        access.tables().stream()
            .filter(table -> this != READS_TOUCH_NOTHING || table.write().isPresent())
            .filter(table -> this != NO_SEQUENCES || !table.table().endsWith("_seq"))
            .map(
                table ->
                    this == NO_STORED_ORDER
                        ? new TableAccess(table.table(), TableAccess.Read.BY_KEY, table.write())
                        : table)
            .toList();
    return new SessionAccess(
        tables,
        this == NO_SNAPSHOTS ? SessionAccess.Snapshot.NONE : access.snapshot(),
        access.underSsi(),
        access.transactionIds());
  }
}

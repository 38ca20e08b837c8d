package dev.isodiff.family.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.family.postgres.PostgresDialect;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepListener;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.testing.Traces;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads every page, the free space map and the locks after each step, by the same SQL on any
 * engine. It takes no transaction id and reads no row, so it prunes nothing and sets no hint bit,
 * and it leaves out a table for which it would have to wait.
 */
final class Inspector implements StepListener {
  /**
   * What there was to see after the set-up, or after a step.
   *
   * @param versions each line's address, xmin, xmax and next version
   * @param everything with all other columns, the free space map and the locks
   */
  record View(List<String> versions, List<String> everything) {}

  /** A run's results and its views. */
  record Inspection(Trace trace, List<View> views) {}

  private static final Pattern TABLE =
      Pattern.compile("(?i)(?:create table (?:if not exists )?|table \\w+ rename to )(\\w+)");
  private static final Pattern DDL =
      Pattern.compile("\\b(CREATE|ALTER|DROP|TRUNCATE|ANALYZE) (?!false|true)");
  private static final int XMAX_IS_MULTI = 0x1000;

  private static final String LOCKS =
      """
      SELECT relation::regclass::text, mode, locktype, page, tuple, granted, fastpath,
        CASE locktype WHEN 'advisory' THEN objid END,
        waitstart IS NULL
      FROM pg_locks WHERE pid <> pg_backend_pid() AND locktype <> 'object'
      """;
  private static final String ITEMS =
      """
      SELECT t_xmin, t_xmax, t_infomask, lp, t_ctid, lp_flags, lp_off, lp_len, %s,
        t_infomask2, t_hoff, t_bits, %s
      FROM heap_page_items(get_raw_page('%s', %s))
      """;

  private final List<String> tables;
  private final String commandId;
  private final String data;
  private final List<View> views = new ArrayList<>();
  private final Map<String, Integer> transactionIds = new HashMap<>(Map.of("0", 0));
  private final Map<String, Integer> multiXacts = new HashMap<>();
  private Workspace workspace;
  private Session session;

  private Inspector(Script script) {
    tables =
        Stream.concat(script.setup().stream(), script.steps().stream().map(step -> step.sql()))
            .flatMap(sql -> sql.in(PostgresDialect.FLAVOR).stream())
            .flatMap(statement -> TABLE.matcher(statement.sql()).results())
            .map(match -> match.group(1))
            .distinct()
            .toList();
    boolean laterDdl =
        script.steps().stream().anyMatch(step -> DDL.matcher(step.sql().toString()).find());
    commandId = laterDdl || script.setup().toString().contains(" AS SELECT") ? "NULL" : "t_field3";
    data =
        script.toString().contains("json") || script.toString().contains("int[]")
            ? "NULL"
            : "t_data";
  }

  /** Naming {@code pg_freespacemap} also gets the run new tables, and the server to itself. */
  static Inspection run(Engine engine, Script script, Level level) {
    List<DialectSql> setup = new ArrayList<>();
    for (String extension : List.of("pageinspect", "pg_freespacemap")) {
      String sql = "CREATE EXTENSION IF NOT EXISTS " + extension;
      setup.add(DialectSql.everywhere(new Statement(sql, 1, false)));
    }
    setup.addAll(script.setup());
    Inspector inspector = new Inspector(script);
    Script equipped = script.withSetup(setup);
    return new Inspection(Runner.run(engine, equipped, level, inspector), inspector.views);
  }

  @Override
  public void beforeFirstStep(Workspace opened) {
    workspace = opened;
    session = workspace.connect("inspector", Level.READ_COMMITTED);
    afterStep(0, workspace, List.of());
  }

  @Override
  public void afterStep(int step, Workspace same, List<Wait> waits) {
    View view = new View(new ArrayList<>(), new ArrayList<>());
    List<List<String>> locks = query(LOCKS);
    for (String table : tables) {
      if (locks.stream().noneMatch(lock -> shutsOutReaders(lock, table))) {
        readTable(table, view);
      }
    }
    // A relation that is not committed yet has a number and no name.
    locks.stream()
        .filter(lock -> lock.get(0) == null || !lock.get(0).matches("\\d+|pg_.*"))
        .map(lock -> "lock " + lock)
        .sorted()
        .forEach(view.everything::add);
    views.add(view);
  }

  private static boolean shutsOutReaders(List<String> lock, String table) {
    return table.equalsIgnoreCase(lock.get(0))
        && lock.subList(1, 3).equals(List.of("AccessExclusiveLock", "relation"));
  }

  private void readTable(String table, View view) {
    Result pages = workspace.execute(session, "SELECT * FROM pg_freespace('" + table + "')").last();
    if (!(pages instanceof Result.Rows map)) {
      view.everything.add(table + " " + Traces.tell(pages));
      return;
    }
    for (List<String> page : map.rows()) {
      view.everything.add(table + " page and room " + page);
      for (List<String> item : query(ITEMS.formatted(commandId, data, table, page.get(0)))) {
        List<String> values = renumbered(page.get(0), item);
        view.everything.add(table + " version " + values);
        view.versions.add(
            table + " page " + page.get(0) + " " + values.subList(0, 2) + values.subList(3, 6));
      }
    }
  }

  private List<String> renumbered(String page, List<String> item) {
    List<String> values = new ArrayList<>(item);
    if (item.get(0) != null) {
      int flags = Integer.parseInt(item.get(2));
      boolean multi = (flags & XMAX_IS_MULTI) != 0;
      values.set(0, "x" + number(transactionIds, item.get(0)));
      values.set(1, (multi ? "m" : "x") + number(multi ? multiXacts : transactionIds, item.get(1)));
      // PostgreSQL keeps a token there while ON CONFLICT may still take the row back.
      values.set(
          4,
          item.get(4).endsWith(",65534)") ? "(%s,%s)".formatted(page, item.get(3)) : item.get(4));
      values.set(2, "%04x".formatted(flags));
    }
    return values;
  }

  /** In the order in which they are first seen. */
  private static int number(Map<String, Integer> seen, String id) {
    seen.putIfAbsent(id, seen.size());
    return seen.get(id);
  }

  private List<List<String>> query(String sql) {
    Result result = workspace.execute(session, sql).last();
    assertThat(result).as(sql).isInstanceOf(Result.Rows.class);
    return ((Result.Rows) result).rows();
  }
}

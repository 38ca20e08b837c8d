package dev.isodiff.analysis.verdict;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Runner;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions one after another, and remembers what each gave after those before it. With
 * nobody to be isolated from, that is the same at every level, unless the script names one.
 */
final class Replays {
  /** How many results and rows are remembered before all are forgotten. */
  private static final long CAPACITY = 200_000;

  private static final Pattern ONLY_SLEEPS =
      Pattern.compile("(select|do) (\\d+ from )?(pg_)?sleep \\( [\\d.]+ \\)( as \\w+)?");

  /** A transaction as it is sent again: with the values that its variables had. */
  record Program(String session, List<String> statements) {
    static Program of(Unit unit) {
      List<String> statements = new ArrayList<>();
      unit.settings().forEach(step -> statements.add(step.trace().sql()));
      repeated(unit).forEach(step -> statements.add(step.trace().sql()));
      if (unit.endsUnspoken()) {
        statements.add("COMMIT");
      }
      return new Program(unit.session(), statements);
    }
  }

  /** What is known after some transactions have run in some order. */
  static final class Node {
    private final Map<Program, Node> next = new ConcurrentHashMap<>();

    /** What the last transaction's statements gave. It ends early where one waited. */
    private final List<Result> results;

    /** Null until an order has ended here with tables that could be read. */
    private volatile @Nullable SortedMap<String, Result.Rows> tables;

    private Node(List<Result> results) {
      this.results = results;
    }
  }

  private final Runner runner;
  private final boolean levelMatters;
  private final Map<Level, Node> roots = new ConcurrentHashMap<>();
  private final AtomicLong size = new AtomicLong();

  Replays(Engine engine, Script script, boolean levelMatters) {
    this.runner = new Runner(engine, new Script(script.setup(), script.steps(), Optional.empty()));
    this.levelMatters = levelMatters;
  }

  /** The steps of a transaction that a replay sends. */
  static List<Sent> repeated(Unit unit) {
    return unit.steps().stream()
        .filter(
            step -> step.error().isPresent() || !ONLY_SLEEPS.matcher(step.words().text()).matches())
        .toList();
  }

  /** What the {@link #repeated} steps of the transaction at that place in the order give. */
  List<Result> results(Level level, List<Unit> order, int place) {
    List<Program> programs = order.stream().map(Program::of).toList();
    List<Program> start = programs.subList(0, place + 1);
    Node node = find(root(level), start);
    if (node == null) {
      node = find(replay(level, programs), start);
    }
    List<Result> results = node == null ? List.of() : node.results;
    return results.subList(
        Math.min(order.get(place).settings().size(), results.size()), results.size());
  }

  /** The final tables after a whole order, if they can be read. */
  Optional<SortedMap<String, Result.Rows>> tables(Level level, List<Unit> order) {
    List<Program> programs = order.stream().map(Program::of).toList();
    Node node = find(root(level), programs);
    if (node == null || node.tables == null) {
      node = find(replay(level, programs), programs);
    }
    return Optional.ofNullable(node == null ? null : node.tables);
  }

  private Node root(Level level) {
    return roots.computeIfAbsent(
        levelMatters ? level : Level.DEFAULT, unused -> new Node(List.of()));
  }

  private static @Nullable Node find(Node root, List<Program> programs) {
    Node node = root;
    for (int index = 0; node != null && index < programs.size(); index++) {
      node = node.next.get(programs.get(index));
    }
    return node;
  }

  /** Runs the order, and returns the root under which it is now known. */
  private Node replay(Level level, List<Program> programs) {
    if (size.get() > CAPACITY) {
      size.set(0);
      roots.clear();
    }
    Trace trace =
        runner.drive(
            level,
            run -> {
              for (Program program : programs) {
                program.statements().forEach(sql -> run.issue(step(program.session(), sql)));
                if (run.isWaiting(program.session())) {
                  return;
                }
              }
            });
    Node root = root(level);
    if (trace instanceof Trace.Ran ran) {
      remember(root, programs, ran);
    }
    return root;
  }

  private static Step step(String session, String sql) {
    return new Step(1, session, DialectSql.everywhere(new Statement(sql, 1, false)), List.of());
  }

  private void remember(Node root, List<Program> programs, Trace.Ran ran) {
    Node node = root;
    int first = 0;
    for (Program program : programs) {
      List<Result> results = new ArrayList<>();
      for (StepTrace step : ran.steps().subList(first, first + program.statements().size())) {
        if (step.outcome() instanceof Outcome.Finished finished) {
          results.add(finished.result());
          size.addAndGet(weight(finished.result()));
        }
      }
      node = node.next.computeIfAbsent(program, unused -> new Node(results));
      if (results.size() < program.statements().size()) {
        return;
      }
      first += results.size();
    }
    ran.finalTables().values().forEach(table -> size.addAndGet(weight(table)));
    node.tables = ran.endUnknown().isEmpty() ? ran.finalTables() : null;
  }

  private static int weight(Result result) {
    return 1 + (result instanceof Result.Rows rows ? rows.rows().size() : 0);
  }
}

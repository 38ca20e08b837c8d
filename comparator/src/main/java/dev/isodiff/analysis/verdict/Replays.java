package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.verdict.Unit.Program;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.Run;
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
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions one after another, and remembers what each gave after those before it. With
 * nobody to be isolated from, that is the same at every level, unless the script names one.
 */
final class Replays {
  /** How many results and rows are remembered before all are forgotten. */
  private static final long CAPACITY = 200_000;

  /** What is known after some transactions have run in some order. */
  static final class Prefix {
    private final Map<Program, Prefix> next = new ConcurrentHashMap<>();

    /** What the last one's {@link Unit#repeated} steps gave. It ends early where one waited. */
    final List<Result> results;

    /** Null until an order has ended here with tables that could be read. */
    private volatile @Nullable SortedMap<String, Result.Rows> tables;

    private Prefix(List<Result> results) {
      this.results = results;
    }
  }

  private final Runner runner;
  private final boolean levelMatters;
  private final Map<Level, Prefix> starts = new ConcurrentHashMap<>();
  private final AtomicLong size = new AtomicLong();

  Replays(Engine engine, Script script, boolean levelMatters) {
    this.runner = Runner.forReplays(engine, script);
    this.levelMatters = levelMatters;
  }

  /** The prefix with no transaction in it. */
  Prefix start(Level level) {
    return starts.computeIfAbsent(
        levelMatters ? level : Level.DEFAULT, unused -> new Prefix(List.of()));
  }

  /** The prefix of the order that ends at that place, given the one that ends just before. */
  Prefix extend(Level level, Prefix before, List<Unit> order, int place) {
    Prefix known = before.next.get(order.get(place).program);
    return known == null ? replay(level, order).get(place + 1) : known;
  }

  /** What the last transaction of the order gives. */
  List<Result> lastResults(Level level, List<Unit> order) {
    Prefix prefix = start(level);
    for (int place = 0; place < order.size(); place++) {
      Prefix known = prefix.next.get(order.get(place).program);
      if (known == null) {
        return replay(level, order).get(order.size()).results;
      }
      prefix = known;
    }
    return prefix.results;
  }

  /** The final tables after a whole order, if they can be read. */
  Optional<SortedMap<String, Result.Rows>> tables(Level level, Prefix whole, List<Unit> order) {
    return Optional.ofNullable(whole.tables)
        .or(() -> Optional.ofNullable(replay(level, order).get(order.size()).tables));
  }

  /** Runs the order, and returns its prefixes by length. Past a wait they have no results. */
  private List<Prefix> replay(Level level, List<Unit> order) {
    if (size.get() > CAPACITY) {
      size.set(0);
      starts.clear();
    }
    List<Prefix> prefixes = new ArrayList<>(List.of(start(level)));
    if (runner.drive(level, run -> issue(order, run)) instanceof Trace.Ran ran) {
      remember(order, ran, prefixes);
    }
    while (prefixes.size() <= order.size()) {
      prefixes.add(
          new Prefix(List.of(new Result.Unsupported("a replay that did not get this far"))));
    }
    return prefixes;
  }

  private static void issue(List<Unit> order, Run run) {
    for (Unit unit : order) {
      for (String sql : unit.program.statements()) {
        run.issue(
            new Step(
                1, unit.session(), DialectSql.everywhere(new Statement(sql, 1, false)), List.of()));
      }
      if (run.isWaiting(unit.session())) {
        return;
      }
    }
  }

  private void remember(List<Unit> order, Trace.Ran ran, List<Prefix> prefixes) {
    Prefix prefix = prefixes.get(0);
    int first = 0;
    for (Unit unit : order) {
      int count = unit.program.statements().size();
      List<Result> results = new ArrayList<>();
      for (StepTrace step : ran.steps().subList(first, first + count)) {
        if (step.outcome() instanceof Outcome.Finished finished) {
          results.add(finished.result());
          size.addAndGet(weight(finished.result()));
        }
      }
      List<Result> own =
          results.subList(Math.min(unit.settings.size(), results.size()), results.size());
      prefix = prefix.next.computeIfAbsent(unit.program, unused -> new Prefix(own));
      prefixes.add(prefix);
      if (results.size() < count) {
        return;
      }
      first += count;
    }
    ran.finalTables().values().forEach(table -> size.addAndGet(weight(table)));
    prefix.tables = ran.endUnknown().isEmpty() ? ran.finalTables() : null;
  }

  private static int weight(Result result) {
    return 1 + (result instanceof Result.Rows rows ? rows.rows().size() : 0);
  }
}

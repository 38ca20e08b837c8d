package dev.isodiff.analysis.verdict;

import dev.isodiff.analysis.difference.Meaning;
import dev.isodiff.analysis.verdict.Verdict.Undecided;
import dev.isodiff.engine.Engine;
import dev.isodiff.run.Outcome;
import dev.isodiff.run.StepTrace;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Gives the verdicts on the runs of one script on one engine. It remembers its replays, so keep one
 * for all levels. Threads may share it.
 */
public final class Judge {
  private final Engine engine;
  private final Script script;
  private final Dialect dialect;
  private final Meaning meaning;
  private final Schema schema;
  private final Replays replays;
  private final boolean lacksRollback;

  public Judge(Engine engine, Script script) {
    this.engine = engine;
    this.script = script;
    dialect = engine.info().dialect();
    meaning = Meaning.of(script);
    List<String> statements =
        Stream.concat(script.setup().stream(), script.steps().stream().map(Step::sql))
            .flatMap(sql -> textOf(sql).stream())
            .toList();
    schema = new Schema(statements, dialect);
    lacksRollback =
        statements.stream().anyMatch(sql -> Doubts.lacksRollback(SqlWords.of(sql, dialect)));
    boolean namesLevel =
        statements.stream().anyMatch(sql -> sql.toLowerCase(Locale.ROOT).contains("isolation"));
    replays = new Replays(engine, script, namesLevel);
  }

  private Judge(Judge like, Script script) {
    this.script = script;
    engine = like.engine;
    dialect = like.dialect;
    meaning = like.meaning.forScript(script);
    schema = like.schema;
    replays = like.replays;
    lacksRollback = like.lacksRollback;
  }

  /** A judge of another script, which shares these replays if that has the same statements. */
  public Judge forScript(Script other) {
    return script.hasSameStatements(other) ? new Judge(this, other) : new Judge(engine, other);
  }

  private Optional<String> textOf(DialectSql sql) {
    return sql.in(engine.info().flavor()).map(Statement::sql);
  }

  /** The verdict on a run of the script in its own order, with how an anomaly was prevented. */
  public Verdict judge(Level level, Trace.Ran ran) {
    return judge(level, script.steps(), ran, true);
  }

  /** The verdict on a run of the script's steps in that order, without the preventions. */
  public Verdict decide(Level level, List<Step> issued, Trace.Ran ran) {
    return judge(level, issued, ran, false);
  }

  private Verdict judge(Level level, List<Step> issued, Trace.Ran ran, boolean withPreventions) {
    if (ran.endUnknown().isPresent()) {
      return new Undecided(Doubt.UNSUPPORTED, OptionalInt.empty());
    }
    History history = new History(sent(issued, ran), dialect);
    if (history.unclear().isPresent()) {
      return new Undecided(Doubt.UNCLEAR_BOUNDARIES, history.unclear());
    }
    if (history.isSerial()) {
      // The run is its own replay.
      return new Verdict.Serial(history.describe(history.all()), List.of());
    }
    Doubts doubts = new Doubts(meaning, schema, engine.info().flavor(), history);
    OrderSearch search =
        new OrderSearch(replays, level, meaning, doubts, history, ran.finalTables());
    Optional<List<Unit>> order = search.findOrder();
    if (order.isEmpty()) {
      return lacksRollback && history.committed().size() < history.all().size()
          ? new Undecided(Doubt.OUTLIVES_ROLLBACK, OptionalInt.empty())
          : search.withoutOrder();
    }
    return new Verdict.Serial(
        history.describe(order.get()),
        withPreventions
            ? new Preventions(replays, level, meaning, doubts).find(history, order.get())
            : List.of());
  }

  private List<SentStep> sent(List<Step> issued, Trace.Ran ran) {
    List<SentStep> sent = new ArrayList<>();
    for (StepTrace trace : ran.withRollbacks()) {
      if (trace.outcome() instanceof Outcome.Finished || trace.waited()) {
        sent.add(new SentStep(stepBehind(trace, issued), trace, SqlWords.of(trace.sql(), dialect)));
      }
    }
    return sent;
  }

  /** The script has no step for the BEGIN, COMMIT or ROLLBACK that a retry may need. */
  private static Step stepBehind(StepTrace trace, List<Step> issued) {
    int number = trace.repeats().orElse(trace.step());
    return number <= issued.size()
        ? issued.get(number - 1)
        : new Step(
            number,
            trace.session(),
            DialectSql.everywhere(new Statement(trace.sql(), 1, false)),
            List.of());
  }
}

package dev.isodiff.benchmark;

import dev.isodiff.benchmark.Measurement.Median;
import dev.isodiff.engine.Engine;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Workspace;
import dev.isodiff.family.reference.ReferenceEngine;
import dev.isodiff.report.Text;
import dev.isodiff.report.Wording;
import dev.isodiff.scenario.Level;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Statements that an index serves, on a small table and on a large one. They are timed within this
 * process, since filling the table would be most of a whole one's time.
 */
final class IndexScaling implements Stopwatch.Work {
  private static final int FEW_ROWS = 1_000;
  private static final int MANY_ROWS = 100_000;
  private static final int KEYS = 500;

  private static final List<String> SETUP =
      List.of(
          "CREATE TABLE account (id int PRIMARY KEY, owner int, balance int)",
          "CREATE INDEX ON account (owner)",
          "INSERT INTO account SELECT n, n, 0 FROM generate_series(1, #) AS n");

  /** What is done to each key. It gives the same results whatever the key. */
  private static final List<String> TRANSACTION =
      List.of(
          "BEGIN",
          "UPDATE account SET balance = balance + 1 WHERE id = #",
          "SELECT balance FROM account WHERE id = #",
          "SELECT balance FROM account WHERE owner = #",
          "DELETE FROM account WHERE id = #",
          "INSERT INTO account VALUES (#, #, 0)",
          "COMMIT");

  private final int rows;
  private final Workspace workspace;
  private final Session session;
  private final List<String> statements = new ArrayList<>();
  private final List<Result> results = new ArrayList<>();

  private IndexScaling(int rows, Workspace workspace) {
    this.rows = rows;
    this.workspace = workspace;
    session = workspace.connect("benchmark", Level.SERIALIZABLE);
    filledIn(SETUP, rows).forEach(sql -> workspace.execute(session, sql));
    for (int key = 1; key <= KEYS; key++) {
      statements.addAll(filledIn(TRANSACTION, key * (rows / KEYS)));
    }
  }

  static Measurement measure(Stopwatch stopwatch) throws IOException, NoRatioException {
    try (Engine engine = new ReferenceEngine("reference");
        Workspace forMany = engine.open(Workspace.Purpose.SCENARIO);
        Workspace forFew = engine.open(Workspace.Purpose.SCENARIO)) {
      IndexScaling many = new IndexScaling(MANY_ROWS, forMany);
      IndexScaling few = new IndexScaling(FEW_ROWS, forFew);
      // Off the clock, so that neither side pays for compiling the engine.
      many.run();
      few.run();
      List<Median> sides = stopwatch.time(() -> many.requireSameResults(few), many, few);
      return new Measurement.Ratio(
          many.eachStatement(sides.get(0)),
          few.eachStatement(sides.get(1)),
          Measurement.Unit.SECONDS,
          Measurement.Threshold.atMost(1.5));
    }
  }

  private static List<String> filledIn(List<String> templates, int number) {
    return templates.stream().map(sql -> sql.replace("#", Integer.toString(number))).toList();
  }

  @Override
  public String name() {
    return "a statement on " + Text.count(rows, "row");
  }

  @Override
  public void run() {
    PollBackoff.stopIfInterrupted();
    results.clear();
    statements.forEach(sql -> results.add(workspace.execute(session, sql).last()));
  }

  private Median eachStatement(Median whole) {
    return new Median(whole.name(), whole.amount() / statements.size(), whole.runs());
  }

  private void requireSameResults(IndexScaling other) throws NoRatioException {
    for (int index = 0; index < results.size(); index++) {
      Result result = results.get(index);
      if (result instanceof Result.Failure
          || result instanceof Result.Unsupported
          || !result.equals(other.results.get(index))) {
        throw new NoRatioException(statements.get(index) + " gave " + Wording.resultInFull(result));
      }
    }
  }
}

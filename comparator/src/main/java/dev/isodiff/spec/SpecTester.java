package dev.isodiff.spec;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.spec.Permutation;
import dev.isodiff.scenario.spec.Spec;
import dev.isodiff.scenario.spec.Spec.Block;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Runs each permutation of a spec between its setup and its teardown. */
public final class SpecTester {
  /** How many permutations each core runs before the two compare notes. */
  private static final int BATCH = 200;

  private final Spec spec;
  private final Transcript transcript;
  private final SpecConnections connections;
  private final StepLauncher launcher;
  private final SharedTables tables;
  private final Consumer<String> warnings;

  SpecTester(
      Spec spec,
      Workspace workspace,
      Duration timeout,
      Transcript transcript,
      Consumer<String> warnings) {
    this.spec = spec;
    this.transcript = transcript;
    this.connections = new SpecConnections(spec, workspace, transcript);
    this.launcher = new StepLauncher(spec.file(), connections, transcript, timeout);
    this.tables = new SharedTables(spec, workspace);
    this.warnings = warnings;
  }

  /**
   * Runs the spec in a scratch database. It ends early if interrupted, or if nobody reads on.
   *
   * @param timeout how long a step may last before it is cancelled
   * @param warnings told of each teardown that fails
   * @throws ScriptException if a setup fails, a permutation cannot end, or the engine lacks some
   *     SQL
   */
  public static void run(
      Spec spec, Engine engine, Duration timeout, PrintWriter out, Consumer<String> warnings) {
    Transcript transcript = new Transcript(out);
    try (Workspace workspace = open(spec, engine)) {
      transcript.heading(spec);
      SpecTester tester = new SpecTester(spec, workspace, timeout, transcript, warnings);
      Iterator<Permutation> remaining = spec.permutations().iterator();
      tester.runAll(nextBatch(remaining));
      if (remaining.hasNext() && tester.leavesNoTrace()) {
        try (Lookahead lookahead = new Lookahead(spec, engine, timeout)) {
          tester.runInPairs(remaining, lookahead);
        }
      }
      while (remaining.hasNext() && !tester.isStopped()) {
        tester.runAll(nextBatch(remaining));
      }
    } finally {
      transcript.flush();
    }
  }

  /** Shows the engine all of the spec's SQL first, so that it can keep it in the scratch space. */
  private static Workspace open(Spec spec, Engine engine) {
    List<Block> blocks = new ArrayList<>(spec.setup());
    spec.teardown().ifPresent(blocks::add);
    int ofControl = blocks.size();
    for (Spec.Session session : spec.sessions()) {
      session.setup().ifPresent(blocks::add);
      session.steps().forEach(step -> blocks.add(step.block()));
      session.teardown().ifPresent(blocks::add);
    }
    List<String> sql = blocks.stream().map(Block::sql).toList();
    try {
      return engine.open(
          Workspace.Purpose.SPEC, sql.subList(0, ofControl), sql.subList(ofControl, sql.size()));
    } catch (SetupRefusedException e) {
      String reason = e.result() instanceof Result.Unsupported it ? it.construct() : e.getMessage();
      throw new ScriptException(
          spec.file(), blocks.get(e.index()).line(), "not supported: " + reason);
    }
  }

  /**
   * Goes on for as long as no batch leaves a trace. The other core is given its next batch before
   * its last is printed.
   */
  private void runInPairs(Iterator<Permutation> remaining, Lookahead lookahead) {
    String unprinted = "";
    while (remaining.hasNext() && !isStopped()) {
      List<Permutation> first = nextBatch(remaining);
      List<Permutation> second = nextBatch(remaining);
      CompletableFuture<Optional<String>> ahead = lookahead.start(second);
      transcript.ranElsewhere(unprinted);
      runAll(first);
      Optional<String> output = isStopped() || !leavesNoTrace() ? Optional.empty() : ahead.join();
      if (output.isEmpty()) {
        runAll(second);
        return;
      }
      unprinted = output.get();
    }
    transcript.ranElsewhere(unprinted);
  }

  private static List<Permutation> nextBatch(Iterator<Permutation> remaining) {
    List<Permutation> batch = new ArrayList<>();
    while (batch.size() < BATCH && remaining.hasNext()) {
      batch.add(remaining.next());
    }
    return batch;
  }

  void runAll(List<Permutation> permutations) {
    for (Permutation permutation : permutations) {
      if (!isStopped()) {
        runPermutation(permutation);
      }
    }
  }

  boolean leavesNoTrace() {
    return tables.leavesNoTrace();
  }

  private boolean isStopped() {
    return transcript.isBroken() || Thread.currentThread().isInterrupted();
  }

  private void runPermutation(Permutation permutation) {
    transcript.starting(permutation);
    if (!tables.tryRefill()) {
      spec.setup().forEach(block -> setUp(connections.control(), block));
    }
    for (int i = 0; i < spec.sessions().size(); i++) {
      Optional<Block> setup = spec.sessions().get(i).setup();
      if (setup.isPresent()) {
        setUp(connections.ofSession(i), setup.get());
      }
    }
    launcher.run(permutation);
    for (int i = 0; i < spec.sessions().size(); i++) {
      Optional<Block> teardown = spec.sessions().get(i).teardown();
      if (teardown.isPresent()) {
        tearDown(connections.ofSession(i), teardown.get());
      }
    }
    if (!tables.tryKeep(connections.hasOpenTransaction())) {
      spec.teardown().ifPresent(block -> tearDown(connections.control(), block));
    }
    transcript.flushIfDue();
  }

  private void setUp(SpecConnection connection, Block block) {
    Optional<String> problem = execute(connection, block, "setup");
    if (problem.isPresent()) {
      throw new ScriptException(spec.file(), block.line(), problem.get());
    }
  }

  private void tearDown(SpecConnection connection, Block block) {
    Optional<String> problem = execute(connection, block, "teardown");
    if (problem.isPresent()) {
      transcript.flush();
      warnings.accept(spec.file() + ":" + block.line() + ": " + problem.get());
    }
  }

  /** Prints the rows of the block's last statement, or returns what went wrong. */
  private Optional<String> execute(SpecConnection connection, Block block, String role) {
    connection.send(block);
    Duration waited = launcher.awaitBlock(connection, role);
    Result result = connection.finishBlock();
    if (connection.isControl()) {
      tables.see(result, !waited.isZero());
    }
    if (result instanceof Result.Rows rows) {
      transcript.result(rows);
    } else if (result instanceof Result.Failure failure) {
      String owner = connection.isControl() ? "" : " of session " + connection.name();
      return Optional.of(role + owner + " failed: ERROR:  " + failure.message());
    }
    return Optional.empty();
  }
}

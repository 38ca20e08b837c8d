package dev.isodiff.spec;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.Workspace;
import dev.isodiff.run.RunThreads;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.spec.Permutation;
import dev.isodiff.scenario.spec.Spec;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;

/**
 * Runs later permutations ahead of their turn, on another core and in a database of its own. Their
 * output counts only if those before them turn out to leave a blank database, as this one was.
 */
final class Lookahead implements AutoCloseable {
  private final ExecutorService thread = RunThreads.newPool(1);
  private final StringWriter output = new StringWriter();
  private final Transcript transcript = new Transcript(new PrintWriter(output));
  private final List<String> warnings = new ArrayList<>();
  private final Workspace workspace;
  private final SpecTester tester;

  Lookahead(Spec spec, Engine engine, Duration timeout) {
    workspace = engine.open(Workspace.Purpose.SPEC);
    tester = new SpecTester(spec, workspace, timeout, transcript, warnings::add);
  }

  /** Gives nothing if they fail, warn or leave anything behind: then they have to run in turn. */
  CompletableFuture<Optional<String>> start(List<Permutation> permutations) {
    return CompletableFuture.supplyAsync(() -> run(permutations), thread);
  }

  private Optional<String> run(List<Permutation> permutations) {
    try {
      output.getBuffer().setLength(0);
      tester.runAll(permutations);
      transcript.flush();
      return warnings.isEmpty() && tester.leavesNoTrace()
          ? Optional.of(output.toString())
          : Optional.empty();
    } catch (ScriptException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    RunThreads.stop(thread);
    workspace.close();
  }
}

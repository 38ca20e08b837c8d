package dev.isodiff.analysis.verify;

import dev.isodiff.engine.PollBackoff;
import dev.isodiff.run.RunThreads;
import dev.isodiff.run.Trace;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;

/**
 * Works through trials in batches. A batch's first runs go side by side; whatever then looks wrong
 * is repeated with the server to itself, so that no neighbour can be the cause.
 */
public final class Verification {
  private static final int BATCH_SIZE = 100;
  private static final int MOST_THREADS = 8;

  private final DifferentialTester tester;
  private final int mostMismatches;
  private final BiConsumer<Trial, TrialResult> listener;
  private final TrialCounts counts = new TrialCounts();

  /** The listener hears of each trial in order, on the caller's thread. */
  public Verification(
      DifferentialTester tester, int mostMismatches, BiConsumer<Trial, TrialResult> listener) {
    this.tester = tester;
    this.mostMismatches = mostMismatches;
    this.listener = listener;
  }

  private record FirstRuns(Trial trial, DifferentialTester.CandidateRun attempt, Trace expected) {}

  public TrialCounts counts() {
    return counts;
  }

  /** Verifies scripts that someone wrote, who will want to hear of a race even after a match. */
  public void verifyWritten(Iterator<Trial> trials) {
    verify(trials, /* seekRaces= */ true);
  }

  /** Verifies scripts of which there are too many to repeat those that match. */
  public void verifyGenerated(Iterator<Trial> trials) {
    verify(trials, /* seekRaces= */ false);
  }

  private void verify(Iterator<Trial> trials, boolean seekRaces) {
    int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors() + 1);
    ExecutorService workers = RunThreads.newPool(threads);
    try {
      while (trials.hasNext() && !hasEnough()) {
        for (Future<FirstRuns> future : workers.invokeAll(nextBatch(trials))) {
          if (!hasEnough()) {
            conclude(future.get(), seekRaces);
          }
        }
      }
    } catch (InterruptedException e) {
      RunThreads.stop(workers);
      throw PollBackoff.interrupted();
    } catch (ExecutionException e) {
      throw RunThreads.causeOf(e);
    } finally {
      workers.shutdownNow();
    }
  }

  private boolean hasEnough() {
    return counts.count(TrialResult.Mismatch.class) >= mostMismatches;
  }

  private List<Callable<FirstRuns>> nextBatch(Iterator<Trial> trials) {
    List<Callable<FirstRuns>> batch = new ArrayList<>();
    while (trials.hasNext() && batch.size() < BATCH_SIZE) {
      Trial trial = trials.next();
      batch.add(() -> new FirstRuns(trial, tester.attempt(trial), tester.runOracle(trial)));
    }
    return batch;
  }

  private void conclude(FirstRuns runs, boolean seekRaces) {
    Trial trial = runs.trial();
    Optional<TrialResult> plain = tester.afterFirstRuns(trial, runs.attempt(), runs.expected());
    TrialResult finding =
        plain.orElseGet(() -> tester.investigate(trial, runs.attempt(), runs.expected()));
    if (finding instanceof TrialResult.Mismatch mismatch) {
      finding = Shrinker.shrink(tester, mismatch);
    } else if (finding instanceof TrialResult.Match && seekRaces) {
      finding = tester.lookForRace(trial, runs.expected()).orElse(finding);
    }
    counts.add(finding, runs.expected());
    listener.accept(trial, finding);
  }
}

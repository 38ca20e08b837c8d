package dev.isodiff.analysis.explore;

import dev.isodiff.engine.PollBackoff;
import dev.isodiff.run.RunThreads;
import java.time.Duration;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Does the work of one search on several threads. */
final class SearchThreads {
  private static final Duration TICK = Duration.ofMillis(50);

  private SearchThreads() {}

  /**
   * Returns when the work is done, or the deadline has passed. The first failure, or an interrupt,
   * stops every thread.
   *
   * @param onTick is called on this thread, many times a second
   */
  static void run(SearchStrategy search, int threads, Deadline deadline, Runnable onTick) {
    ExecutorService pool = RunThreads.newPool(threads);
    CompletionService<SearchStrategy> workers = new ExecutorCompletionService<>(pool);
    try {
      for (int started = 0; started < threads; started++) {
        var unused =
            workers.submit(
                () -> {
                  search.work();
                  return search;
                });
      }
      for (int ended = 0; ended < threads && !deadline.hasPassed(); ) {
        Future<SearchStrategy> worker = workers.poll(TICK.toMillis(), TimeUnit.MILLISECONDS);
        if (worker == null) {
          onTick.run();
        } else {
          worker.get();
          ended++;
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InterruptedException) {
        throw PollBackoff.interrupted();
      }
      throw RunThreads.causeOf(e);
    } catch (InterruptedException e) {
      RunThreads.stop(pool);
      throw PollBackoff.interrupted();
    } finally {
      RunThreads.stop(pool);
    }
  }
}

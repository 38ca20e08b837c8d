package dev.isodiff.analysis.stress;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.LoadWorkspace;
import dev.isodiff.engine.PollBackoff;
import dev.isodiff.scenario.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The clients of one measurement, each on a thread of its own, from their start to their end. */
final class ClientGroup {
  /** A round that is cut off could leave its data half done, so it gets this long to finish. */
  private static final Duration TIME_TO_FINISH = Duration.ofSeconds(2);

  private static final Duration TIME_AFTER_INTERRUPT = Duration.ofMillis(300);
  private static final Duration TIME_TO_CANCEL = Duration.ofSeconds(15);
  private static final Duration TICK = Duration.ofMillis(100);

  private record Member(
      LoadClient client, LoadWorkspace.LoadSession session, AtomicBoolean ended) {}

  final LoadClock clock;

  private final List<Member> members = new ArrayList<>();
  private final CountDownLatch running;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private boolean interrupted;

  /** Connects them all, so that no login is on the clock. */
  ClientGroup(
      LoadWorkspace workspace,
      LoadScript script,
      Level level,
      int clients,
      Duration duration,
      long seed) {
    clock = new LoadClock(duration);
    running = new CountDownLatch(clients);
    SplittableRandom seeds = new SplittableRandom(seed);
    for (int id = 0; id < clients; id++) {
      PollBackoff.stopIfInterrupted();
      LoadWorkspace.LoadSession session = workspace.connect(level);
      members.add(
          new Member(
              new LoadClient(id, script, session, clock, seeds.split()),
              session,
              new AtomicBoolean()));
    }
  }

  /**
   * Runs the load, and closes the connections. An interrupt ends it early, and is cleared.
   *
   * @param onTick called every now and then meanwhile
   */
  List<Tally> run(Runnable onTick) {
    try {
      members.forEach(this::launch);
      clock.start();
      while (!awaitAll() && clock.now() < clock.end() + timeToFinish().toNanos()) {
        onTick.run();
      }
    } finally {
      // If a thread could not be made, those that were must not wait for ever.
      clock.cancel();
      clock.start();
    }
    cancelTheRest();
    members.forEach(member -> member.session().close());
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw thrown instanceof RuntimeException known ? known : new CompletionException(thrown);
    }
    return members.stream().map(member -> member.client().tally).toList();
  }

  boolean wasInterrupted() {
    return interrupted;
  }

  private Duration timeToFinish() {
    return interrupted ? TIME_AFTER_INTERRUPT : TIME_TO_FINISH;
  }

  private void launch(Member member) {
    Thread thread =
        new Thread(
            () -> {
              try {
                member.client().run();
              } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                clock.endNow();
                clock.cancel();
              } finally {
                member.ended().set(true);
                running.countDown();
              }
            },
            "isodiff-client");
    thread.setDaemon(true);
    thread.start();
  }

  /** A request to cancel misses a statement that is still on its way, so it is repeated. */
  private void cancelTheRest() {
    long limit = clock.now() + TIME_TO_CANCEL.toNanos();
    do {
      if (clock.now() > limit) {
        throw new EngineException("the server has not ended a statement that was cancelled");
      }
      members.stream()
          .filter(member -> !member.ended().get())
          .forEach(member -> member.session().cancel());
    } while (!awaitAll());
  }

  /** Whether every client has ended, after waiting a moment for that. */
  private boolean awaitAll() {
    try {
      return running.await(TICK.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
      clock.endNow();
      return false;
    }
  }
}

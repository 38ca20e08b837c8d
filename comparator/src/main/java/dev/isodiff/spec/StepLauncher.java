package dev.isodiff.spec;

import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.spec.Permutation;
import dev.isodiff.scenario.spec.Permutation.Entry;
import dev.isodiff.scenario.spec.Spec.NamedStep;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Decides when each step of a permutation is launched, and when it is reported. */
final class StepLauncher {
  /** How long isolationtester gives a step before it asks whether the step waits for a lock. */
  private static final Duration POLL = Duration.ofMillis(10);

  /** Where nothing is asked between two sleeps, fewer and longer ones come to the same. */
  private static final Duration LONG_POLL = Duration.ofSeconds(1);

  /** What to do on finding that a step waits for a lock. */
  private enum OnLockWait {
    MOVE_ON,
    STAY
  }

  private final String file;
  private final SpecConnections connections;
  private final Transcript transcript;
  private final Duration timeout;

  /** After this, even a step that was cancelled is given up. */
  private final Duration limit;

  /** Reported as waiting and not yet as completed, oldest first. */
  private final List<ActiveStep> waiting = new ArrayList<>();

  StepLauncher(String file, SpecConnections connections, Transcript transcript, Duration timeout) {
    this.file = file;
    this.connections = connections;
    this.transcript = transcript;
    this.timeout = timeout;
    this.limit = timeout.multipliedBy(2);
  }

  void run(Permutation permutation) {
    for (Entry entry : permutation.entries()) {
      awaitFreeSession(entry.step().session());
      launch(entry);
    }
    retryWaiting(OnLockWait.STAY);
    if (!waiting.isEmpty()) {
      throw stuck(waiting.get(0), "failed to complete permutation due to mutually-blocking steps");
    }
  }

  /**
   * Waits for a setup or teardown, and returns the whole seconds that it took. isolationtester
   * would wait for ever.
   */
  Duration awaitBlock(SpecConnection connection, String role) {
    Duration waited = Duration.ZERO;
    while (!connection.hasReply()) {
      waited = waited.plus(connections.sleep(connection, LONG_POLL));
      if (waited.compareTo(limit) > 0) {
        throw new ScriptException(
            file,
            connection.line(),
            role + timedOut() + "; is a transaction left open, or a lock left held?");
      }
    }
    return waited;
  }

  private void launch(Entry entry) {
    ActiveStep step = new ActiveStep(entry, connections);
    step.connection().send(entry.step().block());
    boolean complete = !step.isShownWaiting() && isComplete(step, OnLockWait.MOVE_ON);
    transcript.launched(entry.step(), complete);
    if (complete) {
      step.connection().finishStep();
    }
    // The new step joins the waiters only after this look at them, but markers see it already.
    retryWaiting(OnLockWait.MOVE_ON);
    if (!complete) {
      waiting.add(step);
    }
  }

  private void retryWaiting(OnLockWait onLockWait) {
    boolean again = !waiting.isEmpty();
    while (again) {
      int waitingBefore = waiting.size();
      long noticesBefore = connections.noticeCount();
      for (Iterator<ActiveStep> steps = waiting.iterator(); steps.hasNext(); ) {
        if (retry(steps.next(), onLockWait)) {
          steps.remove();
        }
      }
      // A later step of the list may have released the marker of an earlier one.
      boolean changed = waiting.size() < waitingBefore || connections.noticeCount() > noticesBefore;
      again = changed && waiting.stream().anyMatch(ActiveStep::hasMarkers);
    }
  }

  private void awaitFreeSession(int session) {
    for (ActiveStep step : waiting) {
      if (step.definition().session() == session) {
        awaitCompletion(step);
        return;
      }
    }
  }

  private void awaitCompletion(ActiveStep step) {
    Duration deadline = connections.clock().plus(limit);
    while (waiting.contains(step)) {
      if (retry(step, OnLockWait.STAY)) {
        waiting.remove(step);
      }
      // Once every request has ended, this look at the waiters is the last that can free one.
      boolean frozen = connections.allHaveReplies();
      retryWaiting(OnLockWait.MOVE_ON);
      if (waiting.contains(step) && (frozen || connections.clock().compareTo(deadline) > 0)) {
        throw stuck(step, "step " + step.definition().name() + " is held by its markers for ever");
      }
    }
  }

  private boolean retry(ActiveStep step, OnLockWait onLockWait) {
    boolean complete = isComplete(step, onLockWait);
    if (complete) {
      transcript.completed(step.definition());
      step.connection().finishStep();
    }
    return complete;
  }

  private boolean isComplete(ActiveStep step, OnLockWait onLockWait) {
    boolean ended = awaitEnd(step, onLockWait);
    step.connection().printEarlyNotices();
    return ended && !step.isHeldByMarker();
  }

  /** Returns false if it left the step waiting for a lock. */
  private boolean awaitEnd(ActiveStep step, OnLockWait onLockWait) {
    SpecConnection connection = step.connection();
    NamedStep definition = step.definition();
    Duration waited = Duration.ZERO;
    boolean cancelled = false;
    while (!connection.hasReply()) {
      Duration slept = connections.sleep(connection, pollAfter(waited, onLockWait));
      if (slept.isZero()) {
        continue;
      }
      if (onLockWait == OnLockWait.MOVE_ON && connections.isBlocked(connection)) {
        // It may have been freed while the server was being asked.
        return connection.hasReply();
      }
      connection.printEarlyNotices();
      waited = waited.plus(slept);
      if (waited.compareTo(LONG_POLL) >= 0) {
        transcript.flushIfDue();
      }
      if (!cancelled && waited.compareTo(timeout) > 0) {
        connection.cancel();
        transcript.cancelling(definition, waited);
        cancelled = true;
      } else if (waited.compareTo(limit) > 0) {
        throw stuck(step, "step " + definition.name() + timedOut());
      }
    }
    return true;
  }

  private Duration pollAfter(Duration waited, OnLockWait onLockWait) {
    boolean farFromCancelling = waited.plus(LONG_POLL).compareTo(timeout) <= 0;
    return onLockWait == OnLockWait.STAY && farFromCancelling ? LONG_POLL : POLL;
  }

  private String timedOut() {
    return " timed out after " + limit.toSeconds() + " seconds";
  }

  private ScriptException stuck(ActiveStep step, String problem) {
    String active =
        waiting.stream()
            .map(other -> other.definition().name())
            .collect(Collectors.joining(" ", "; waiting steps: ", ""));
    return new ScriptException(
        file, step.definition().block().line(), waiting.isEmpty() ? problem : problem + active);
  }
}

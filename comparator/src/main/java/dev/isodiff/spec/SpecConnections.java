package dev.isodiff.spec;

import dev.isodiff.engine.EngineException;
import dev.isodiff.engine.Wait;
import dev.isodiff.engine.Workspace;
import dev.isodiff.scenario.spec.Spec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A spec's sessions, the control connection that sets up and tears down, and their clock. */
final class SpecConnections {
  private final Workspace workspace;
  private final SpecConnection control;
  private final List<SpecConnection> sessions = new ArrayList<>();
  private Duration clock = Duration.ZERO;

  SpecConnections(Spec spec, Workspace workspace, Transcript transcript) {
    this.workspace = workspace;
    Set<String> taken = new HashSet<>();
    String controlId = unique("control connection", taken);
    this.control = new SpecConnection(spec.file(), workspace, controlId, null, transcript);
    for (Spec.Session session : spec.sessions()) {
      String id = unique(session.name(), taken);
      sessions.add(new SpecConnection(spec.file(), workspace, id, session.name(), transcript));
    }
  }

  /** A spec may give two sessions one name, but a workspace tells them apart by it. */
  private static String unique(String name, Set<String> taken) {
    String id = name;
    while (!taken.add(id)) {
      id += "'";
    }
    return id;
  }

  SpecConnection control() {
    return control;
  }

  SpecConnection ofSession(int index) {
    return sessions.get(index);
  }

  /** The time slept so far. */
  Duration clock() {
    return clock;
  }

  /** Sleeps that long and returns it, or returns zero as soon as any request has ended. */
  Duration sleep(SpecConnection awaited, Duration longest) {
    if (Thread.currentThread().isInterrupted()) {
      throw new EngineException("interrupted");
    }
    if (collectReplies(awaited)) {
      return Duration.ZERO;
    }
    workspace.awaitProgress(longest);
    if (collectReplies(awaited)) {
      return Duration.ZERO;
    }
    clock = clock.plus(longest);
    return longest;
  }

  private boolean collectReplies(SpecConnection awaited) {
    boolean collected = awaited.collectReply();
    for (SpecConnection session : sessions) {
      collected |= session.collectReply();
    }
    return collected;
  }

  /** Whether it waits for one of the spec's sessions, of which the control connection is none. */
  boolean isBlocked(SpecConnection connection) {
    for (Wait wait : workspace.waits()) {
      if (wait.session().equals(connection.id())) {
        return !wait.blockedBy().equals(List.of(control.id()));
      }
    }
    return false;
  }

  boolean hasOpenTransaction() {
    for (SpecConnection session : sessions) {
      if (session.isInTransaction()) {
        return true;
      }
    }
    return false;
  }

  boolean allHaveReplies() {
    return sessions.stream().noneMatch(SpecConnection::isInFlight);
  }

  long noticeCount() {
    return sessions.stream().mapToLong(SpecConnection::noticeCount).sum();
  }
}

package dev.isodiff.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.lock.AccessPath;
import dev.isodiff.lock.DeadlockCycle;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockTarget;
import dev.isodiff.lock.LockWait;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.lock.StepLocks;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Writes what was seen of a step's locks, as fields of the current object. */
public record LockJson(JsonGenerator json) {

  void step(StepLocks locks) throws IOException {
    List<LockWait> waits = locks.waits();
    if (!waits.isEmpty()) {
      json.writeObjectFieldStart("lock");
      lockWait(waits.get(0));
      json.writeEndObject();
    }
    if (waits.size() > 1) {
      Json.objects(json, "later_locks", waits.subList(1, waits.size()), this::lockWait);
    }
    if (locks.deadlock().isPresent()) {
      deadlock(locks.deadlock().get());
    }
    if (!locks.accessPaths().isEmpty()) {
      Json.objects(json, "access_paths", locks.accessPaths(), this::accessPath);
    }
    if (locks.staleRead().isPresent()) {
      json.writeNumberField("read_view_step", locks.staleRead().get().viewStep());
    }
  }

  private void accessPath(AccessPath path) throws IOException {
    json.writeStringField("kind", path.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    json.writeStringField("table", path.table());
    json.writeStringField("via", path.via().isEmpty() ? null : path.via());
    json.writeNumberField("rows_locked", path.locked());
  }

  private void lockWait(LockWait wait) throws IOException {
    request(wait.wanted());
    Json.objects(json, "behind", wait.behind(), this::holder);
  }

  /** A lock with all its fields. */
  public void lock(SessionLock lock) throws IOException {
    target(lock.target());
    holder(lock);
  }

  private void request(SessionLock lock) throws IOException {
    json.writeStringField("kind", lock.kind().id());
    target(lock.target());
    mode(lock);
  }

  /** PostgreSQL's lock views give a row's waiter and holder only the modes of a transaction id. */
  private void mode(SessionLock lock) throws IOException {
    json.writeStringField("mode", lock.mode().orElse(null));
    if (lock.has(LockFact.ROW_LOCK)) {
      json.writeStringField("row_lock", lock.fact(LockFact.ROW_LOCK).orElseThrow());
    }
  }

  private void target(LockTarget target) throws IOException {
    json.writeStringField("table", target.table().orElse(null));
    if (target.partition().isPresent()) {
      json.writeStringField("partition", target.partition().get());
    }
    json.writeStringField("index", target.index().orElse(null));
    json.writeStringField("key", target.key().orElse(null));
  }

  private void holder(SessionLock lock) throws IOException {
    json.writeStringField("session", lock.session());
    json.writeStringField("kind", lock.kind().id());
    mode(lock);
    json.writeBooleanField("granted", lock.granted());
    step("since_step", lock);
  }

  private void step(String field, SessionLock lock) throws IOException {
    json.writeFieldName(field);
    if (lock.sinceStep().isPresent()) {
      json.writeNumber(lock.sinceStep().getAsInt());
    } else {
      json.writeNull();
    }
  }

  private void deadlock(DeadlockCycle cycle) throws IOException {
    json.writeObjectFieldStart("deadlock");
    json.writeStringField("victim", cycle.victim());
    json.writeBooleanField("reported", cycle.source() == DeadlockCycle.Source.REPORTED);
    Json.objects(
        json,
        "cycle",
        cycle.edges(),
        edge -> {
          json.writeStringField("session", edge.wanted().session());
          step("step", edge.wanted());
          lockWait(edge);
        });
    json.writeEndObject();
  }
}

package dev.isodiff.report.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.SnapshotBounds;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.report.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the state after a step, as fields of the current object. */
record EngineStateJson(JsonGenerator json, ExplainNames naming) {
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  void state(EngineState state) throws IOException {
    Json.objects(json, "tables", state.tables(), this::table);
    Json.objects(json, "sessions", state.sessions(), this::session);
    Json.objects(json, "locks", state.locks(), this::lock);
    Json.objects(
        json,
        "siread_locks",
        state.sireadLocks(),
        lock -> {
          json.writeStringField("reader", naming.name(lock.reader()));
          target(lock.target());
        });
    Json.objects(
        json,
        "rw_edges",
        state.rwConflicts(),
        edge -> {
          json.writeStringField("reader", naming.name(edge.reader()));
          json.writeStringField("writer", naming.name(edge.writer()));
        });
  }

  void values(String field, List<@Nullable String> values) throws IOException {
    json.writeFieldName(field);
    Json.strings(json, values);
  }

  private void table(EngineState.TableHeap table) throws IOException {
    json.writeStringField("table", table.name());
    Json.strings(json, "columns", table.columns());
    json.writeNumberField("stored", table.stored());
    Json.objects(json, "versions", table.versions(), this::version);
  }

  private void version(StoredVersion version) throws IOException {
    json.writeStringField("ctid", version.ctid());
    values("values", version.values());
    json.writeNumberField("xmin", version.xmin().value());
    json.writeStringField("xmin_state", word(version.xmin().state()));
    Json.objects(
        json,
        "xmax",
        version.xmax(),
        holder -> {
          json.writeNumberField("id", holder.id().value());
          json.writeStringField("state", word(holder.id().state()));
          json.writeStringField("lock", holder.lock());
          json.writeBooleanField("lock_only", !holder.writes());
        });
    json.writeNumberField("cmin", version.cmin());
    number("cmax", version.cmax().stream().asLongStream().boxed().findFirst());
    json.writeStringField("next", version.next());
    json.writeBooleanField("frozen", version.frozen());
    json.writeBooleanField("heap_only", version.heapOnly());
  }

  private void session(EngineState.SessionState sessionState) throws IOException {
    Optional<EngineState.OpenTransaction> open = sessionState.transaction();
    json.writeStringField("session", sessionState.session());
    json.writeStringField("status", word(sessionState.status()));
    number("xid", open.flatMap(EngineState.OpenTransaction::id).map(TransactionId::value));
    json.writeStringField(
        "snapshot",
        open.flatMap(EngineState.OpenTransaction::snapshot).map(SnapshotBounds::text).orElse(null));
    Json.strings(json, "waits_for", sessionState.waitsFor());
  }

  private void lock(EngineState.LockEntry lock) throws IOException {
    json.writeStringField("session", lock.session());
    target(lock.target());
    json.writeStringField("mode", lock.mode());
    json.writeBooleanField("granted", lock.granted());
  }

  private void target(EngineState.LockedObject target) throws IOException {
    json.writeStringField("kind", word(target.kind()));
    json.writeStringField("name", target.name());
    json.writeStringField("place", target.place().isEmpty() ? null : target.place());
  }

  private void number(String field, Optional<Long> value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(field, value.get());
    } else {
      json.writeNullField(field);
    }
  }
}

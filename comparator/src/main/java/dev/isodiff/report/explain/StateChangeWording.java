package dev.isodiff.report.explain;

import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.Response;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.report.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Words the changes that have no event of their own, such as a new wait or row lock, by comparing
 * the state before and after a step.
 */
record StateChangeWording(EngineState before, EngineState after) {
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    for (EngineState.SessionState sessionState : after.sessions()) {
      sessionState
          .transaction()
          .filter(this::hasJustBegun)
          .ifPresent(
              open ->
                  sentences.add(
                      "%s is in a transaction at %s. It has no id and no snapshot yet."
                          .formatted(sessionState.session(), open.level())));
    }
    after.ids().forEach(id -> subtransaction(id).ifPresent(sentences::add));
    for (EngineState.TableHeap table : after.tables()) {
      rowLock(table).ifPresent(sentences::add);
      if (!table.removed().isEmpty()) {
        sentences.add(
            "Dead versions that no snapshot can see are removed from %s: %s."
                .formatted(
                    table.name(),
                    Text.list(table.removed().stream().map(StoredVersion::ctid).toList())));
      }
    }
    List<String> waited = waits(before);
    waits(after).stream().filter(wait -> !waited.contains(wait)).forEach(sentences::add);
    return sentences;
  }

  private boolean hasJustBegun(EngineState.OpenTransaction open) {
    return open.id().isEmpty()
        && open.snapshot().isEmpty()
        && after.sessions().stream()
            .anyMatch(
                it ->
                    it.session().equals(open.vxid().session())
                        && it.status() == Response.Status.IN_TRANSACTION)
        && before.sessions().stream()
            .flatMap(it -> it.transaction().stream())
            .noneMatch(old -> old.vxid().equals(open.vxid()));
  }

  /** One that ends together with its transaction is not worth a word. */
  private Optional<String> subtransaction(TransactionId id) {
    boolean endsAlone =
        id.top() != id.value()
            && id.state() != TransactionId.State.IN_PROGRESS
            && !before.ids().contains(id)
            && after.ids().stream().anyMatch(top -> top.value() == id.top() && top.isRunning());
    if (!endsAlone) {
      return Optional.empty();
    }
    String pattern =
        id.isRunning()
            ? "%s's subtransaction %d is released, and will share the fate of %d."
            : "%s's subtransaction %d is marked aborted, while %d goes on.";
    return Optional.of(pattern.formatted(ExplainNames.owner(id), id.value(), id.top()));
  }

  /** The first version that has gained a holder who only locks it. */
  private Optional<String> rowLock(EngineState.TableHeap table) {
    Map<String, List<StoredVersion.Holder>> held = new HashMap<>();
    before.tables().stream()
        .filter(old -> old.name().equals(table.name()))
        .forEach(
            old -> old.versions().forEach(version -> held.put(version.ctid(), version.xmax())));
    for (StoredVersion version : table.versions()) {
      for (StoredVersion.Holder holder : version.xmax()) {
        boolean gained =
            !holder.writes()
                && holder.id().state() == TransactionId.State.IN_PROGRESS
                && !held.getOrDefault(version.ctid(), List.of()).contains(holder);
        if (gained && !table.added().contains(version.ctid())) {
          return Optional.of(
              "%s locks %s in %s %s, by writing its id into xmax."
                  .formatted(
                      ExplainNames.owner(holder.id()),
                      ExplainNames.version(version),
                      table.name(),
                      holder.lock()));
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> waits(EngineState state) {
    List<String> waits = new ArrayList<>();
    for (EngineState.SessionState sessionState : state.sessions()) {
      if (!sessionState.waitsFor().isEmpty()) {
        String reason =
            state.locks().stream()
                .filter(lock -> !lock.granted() && lock.session().equals(sessionState.session()))
                .findFirst()
                .map(StateChangeWording::wanted)
                .orElse("it is DEFERRABLE, and needs to know that its snapshot is safe");
        waits.add(
            "%s waits for %s: %s."
                .formatted(sessionState.session(), Text.list(sessionState.waitsFor()), reason));
      }
    }
    return waits;
  }

  private static String wanted(EngineState.LockEntry lock) {
    EngineState.LockedObject target = lock.target();
    if (target.kind() == EngineState.LockedObject.Kind.TRANSACTION) {
      return "transaction %s holds a row or a key that it needs, so it waits for that id to end"
          .formatted(target.name());
    }
    return target.kind() == EngineState.LockedObject.Kind.ROW
        ? "it queues for " + ExplainNames.target(target)
        : "it asks for %s on %s".formatted(lock.mode(), ExplainNames.target(target));
  }
}

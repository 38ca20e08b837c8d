package dev.isodiff.family.reference;

import dev.isodiff.engine.access.AccessProbe;
import dev.isodiff.engine.access.Accesses;
import dev.isodiff.engine.access.Participant;
import dev.isodiff.engine.access.SessionAccess;
import dev.isodiff.engine.access.TableAccess;
import dev.isodiff.engine.access.UnobservableException;
import dev.isodiff.reference.AccessWatch;
import dev.isodiff.reference.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The engine tells its accesses row by row, and SSI's state too, so equal states always meet. */
record ReferenceAccessProbe(
    AccessWatch watch, Function<String, Connection> connections, int sessions)
    implements AccessProbe {

  @Override
  public void beforeSending(String session) {
    watch.beginStep(connections.apply(session), session);
  }

  @Override
  public Accesses read(List<Participant> participants) {
    List<SessionAccess> accesses = new ArrayList<>();
    for (Participant participant : participants) {
      AccessWatch.StepAccess step = watch.accessOf(connections.apply(participant.session()));
      if (step.beyondRows()) {
        throw new UnobservableException("a step locks a whole table, or changes a definition");
      }
      List<TableAccess> tables = new ArrayList<>();
      for (AccessWatch.RelationAccess relation : step.relations()) {
        tables.add(accessOf(relation));
      }
      accesses.add(
          new SessionAccess(
              tables,
              step.holdsSnapshot() ? SessionAccess.Snapshot.HELD : SessionAccess.Snapshot.NONE,
              /* underSsi= */ false,
              step.transactionIds()));
    }
    return new Accesses(accesses, watch.ssiState(sessions > 2));
  }

  private static TableAccess accessOf(AccessWatch.RelationAccess relation) {
    TableAccess.Read read =
        relation.inStoredOrder() ? TableAccess.Read.IN_STORED_ORDER : TableAccess.Read.BY_KEY;
    if (!relation.writes()) {
      return TableAccess.read(relation.name(), read);
    }
    String versions = relation.versions();
    return TableAccess.written(
        relation.name(),
        read,
        versions == null
            ? TableAccess.Write.UNKNOWN
            : new TableAccess.Write(versions, relation.addresses(), /* exact= */ true));
  }

  @Override
  public void passOver(List<Participant> participants) {
    // The engine keeps its log whether or not anybody reads it.
  }

  @Override
  public boolean readsClockAtBegin() {
    return true;
  }

  @Override
  public boolean locksDeadRows() {
    return false;
  }
}

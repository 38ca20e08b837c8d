package dev.isodiff.reference;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.history.Participant;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.ssi.ConflictObserver;
import dev.isodiff.reference.ssi.ReadTarget;
import dev.isodiff.reference.ssi.SerializableTransaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records SSI's edges and aborts. It keeps the edges that SSI itself drops at a commit. */
final class SsiRecorder implements ConflictObserver {
  private record Link(SerializableTransaction reader, SerializableTransaction writer) {}

  private final Journal journal;
  private final Describer describer;
  private final Map<SerializableTransaction, Participant> participants = new HashMap<>();
  private final Set<Link> links = new LinkedHashSet<>();

  SsiRecorder(Journal journal, Describer describer) {
    this.journal = journal;
    this.describer = describer;
  }

  @Override
  public void begun(int pid, SerializableTransaction transaction) {
    participants.put(transaction, journal.participantOf(pid));
  }

  @Override
  public void missed(
      SerializableTransaction reader, SerializableTransaction writer, RowVersion version) {
    Link link = new Link(reader, writer);
    if (links.add(link)) {
      String table = journal.history().tableOf(version).map(Table::name).orElse("a table");
      Insides.Target row =
          new Insides.Target(Insides.Target.Kind.ROW, table, Tid.format(version.tid()));
      journal.add(new Event.EdgeFound(participant(reader).step(), edge(link), row, true));
    }
  }

  @Override
  public void overwriting(
      SerializableTransaction reader, SerializableTransaction writer, ReadTarget target) {
    Link link = new Link(reader, writer);
    if (links.add(link)) {
      ReadTarget lock =
          reader.readLocks().stream()
              .filter(held -> held.contains(target))
              .findFirst()
              .orElse(target);
      journal.add(
          new Event.EdgeFound(
              participant(writer).step(), edge(link), describer.target(lock), false));
    }
  }

  @Override
  public void endangered(
      @Nullable SerializableTransaction first,
      SerializableTransaction pivot,
      @Nullable SerializableTransaction last,
      SerializableTransaction victim) {
    // The structure is dangerous if any is: from the latest reader to the earliest writer.
    Comparator<SerializableTransaction> byCommit =
        Comparator.comparingInt(it -> journal.commitOrder(participant(it)));
    SerializableTransaction reader =
        first != null
            ? first
            : links.stream()
                .filter(link -> link.writer.equals(pivot))
                .map(Link::reader)
                .filter(this::isAlive)
                .max(byCommit)
                .orElseThrow();
    SerializableTransaction writer =
        last != null
            ? last
            : links.stream()
                .filter(link -> link.reader.equals(pivot))
                .map(Link::writer)
                .min(byCommit)
                .orElseThrow();
    int step =
        Stream.of(reader, pivot, writer).mapToInt(it -> participant(it).step()).max().orElseThrow();
    journal.add(new Event.Doomed(step, actor(reader), actor(pivot), actor(writer), actor(victim)));
  }

  private boolean isAlive(SerializableTransaction transaction) {
    return !journal.hasAborted(participant(transaction));
  }

  List<Insides.ReadLock> readLocks(List<SerializableTransaction> watched) {
    List<Insides.ReadLock> locks = new ArrayList<>();
    for (SerializableTransaction reader : watched) {
      reader
          .readLocks()
          .forEach(it -> locks.add(new Insides.ReadLock(actor(reader), describer.target(it))));
    }
    return locks;
  }

  List<Insides.Edge> edges(List<SerializableTransaction> watched) {
    return links.stream()
        .filter(link -> watched.contains(link.reader) && watched.contains(link.writer))
        .map(this::edge)
        .toList();
  }

  private Insides.Edge edge(Link link) {
    return new Insides.Edge(actor(link.reader), actor(link.writer));
  }

  private Actor actor(SerializableTransaction transaction) {
    return Actor.of(participant(transaction));
  }

  private Participant participant(SerializableTransaction transaction) {
    return requireNonNull(participants.get(transaction));
  }
}

package dev.isodiff.reference;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.history.Dependency;
import dev.isodiff.reference.history.Participant;
import dev.isodiff.reference.lock.LockTarget;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.Session;
import dev.isodiff.reference.ssi.ReadTarget;
import dev.isodiff.reference.types.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the engine's own objects, which go on changing, into the records of one moment. */
final class Describer {
  private final Instance instance;
  private final Journal journal;
  private final Context context;
  private final Observation.Limits limits;
  private final Map<RowVersion, StoredVersion> records = new HashMap<>();

  Describer(Instance instance, Journal journal, Observation.Limits limits) {
    this.instance = instance;
    this.journal = journal;
    this.context = instance.plainContext();
    this.limits = limits;
  }

  TransactionId id(Xid xid) {
    Participant owner = journal.owners().get(xid);
    return new TransactionId(
        xid.full(),
        TransactionId.State.valueOf(xid.state().name()),
        owner == null ? null : owner.session(),
        xid.top().full());
  }

  /** A version that is as it was shares its last record, since a large table is judged often. */
  StoredVersion version(TableDefinition table, RowVersion version) {
    return records.merge(
        version, describe(table, version), (last, now) -> last.equals(now) ? last : now);
  }

  private StoredVersion describe(TableDefinition table, RowVersion version) {
    return new StoredVersion(
        Tid.format(version.tid()),
        values(table, version),
        id(version.xmin()),
        version.xmax().holders().stream()
            .map(it -> new StoredVersion.Holder(id(it.xid()), it.mode().clause(), it.writes()))
            .toList(),
        version.xmax().multiXact(),
        version.cmin(),
        version.xmax().writer() == null ? OptionalInt.empty() : OptionalInt.of(version.cmax()),
        Tid.format(version.next()),
        version.isFrozen(),
        version.isHeapOnly());
  }

  private List<@Nullable String> values(TableDefinition table, RowVersion version) {
    @Nullable Object[] row = table.rowOf(version);
    List<@Nullable String> texts = new ArrayList<>();
    for (int position : table.livePositions()) {
      Object value = row[position];
      texts.add(value == null ? null : table.column(position).type().format(value, context));
    }
    return Collections.unmodifiableList(texts);
  }

  List<RowVersion> toShow(List<RowVersion> versions) {
    return select(versions, any -> false, limits.stored());
  }

  List<RowVersion> toJudge(List<RowVersion> versions, Predicate<RowVersion> wanted) {
    return select(versions, wanted, limits.judged());
  }

  /** All if they are few enough; else those wanted, and those changed last, in heap order. */
  private List<RowVersion> select(
      List<RowVersion> versions, Predicate<RowVersion> wanted, int mostVersions) {
    if (versions.size() <= mostVersions) {
      return versions;
    }
    record Ranked(RowVersion version, boolean wanted, long lastId) {}
    Queue<Ranked> best =
        new PriorityQueue<>(
            Comparator.comparing(Ranked::wanted)
                .thenComparingLong(Ranked::lastId)
                .thenComparingInt(it -> -it.version.tid()));
    for (RowVersion version : versions) {
      best.add(new Ranked(version, wanted.test(version), lastId(version)));
      if (best.size() > mostVersions) {
        best.remove();
      }
    }
    return best.stream()
        .map(Ranked::version)
        .sorted(Comparator.comparingInt(RowVersion::tid))
        .toList();
  }

  private long lastId(RowVersion version) {
    long last = journal.owners().containsKey(version.xmin()) ? version.xmin().full() : 0;
    for (Xmax.Holder holder : version.xmax().holders()) {
      last = Math.max(last, holder.xid().full());
    }
    return last;
  }

  Insides.Target target(LockTarget target) {
    if (target instanceof LockTarget.Relation relation) {
      return target(ReadTarget.relation(relation.oid()));
    }
    if (target instanceof LockTarget.Definition definition) {
      return new Insides.Target(
          Insides.Target.Kind.DEFINITION, nameOf(definition.oid(), object(definition.oid())), "");
    }
    if (target instanceof LockTarget.Row row) {
      return target(new ReadTarget(row.relation(), row.page(), row.line()));
    }
    if (target instanceof LockTarget.TransactionId id) {
      return new Insides.Target(
          Insides.Target.Kind.TRANSACTION, Integer.toUnsignedString(id.xid()), "");
    }
    if (target instanceof LockTarget.SpeculativeInsert insert) {
      return new Insides.Target(
          Insides.Target.Kind.SPECULATIVE_INSERT, Integer.toUnsignedString(insert.xid()), "");
    }
    LockTarget.Advisory lock = (LockTarget.Advisory) target;
    String key =
        lock.pair() ? (lock.key() >> 32) + ", " + (int) lock.key() : Long.toString(lock.key());
    return new Insides.Target(Insides.Target.Kind.ADVISORY, key, "");
  }

  Insides.Target target(ReadTarget target) {
    CatalogObject relation = object(target.relation());
    String name = nameOf(target.relation(), relation);
    boolean isIndex = relation instanceof CatalogObject.StoredIndex;
    if (target.line() > 0) {
      String ctid = Tid.format(Tid.of(target.page(), target.line()));
      return new Insides.Target(Insides.Target.Kind.ROW, name, ctid);
    }
    if (target.page() >= 0) {
      Insides.Target.Kind kind =
          isIndex ? Insides.Target.Kind.INDEX_PAGE : Insides.Target.Kind.PAGE;
      return new Insides.Target(kind, name, Integer.toString(target.page()));
    }
    return new Insides.Target(isIndex ? Insides.Target.Kind.INDEX : kindOf(relation), name, "");
  }

  private @Nullable CatalogObject object(int oid) {
    return instance.catalog().objects().stream()
        .filter(object -> object.oid() == oid)
        .findFirst()
        .orElse(null);
  }

  /** A dropped object has only its oid left, as in pg_locks. */
  private static String nameOf(int oid, @Nullable CatalogObject object) {
    return object == null ? Integer.toString(oid) : object.name();
  }

  private static Insides.Target.Kind kindOf(@Nullable CatalogObject relation) {
    if (relation instanceof CatalogObject.Sequence) {
      return Insides.Target.Kind.SEQUENCE;
    }
    return relation instanceof CatalogObject.View
        ? Insides.Target.Kind.VIEW
        : Insides.Target.Kind.TABLE;
  }

  Dependencies.Edge edge(Dependency edge) {
    TableDefinition table = edge.change().table().definition();
    return new Dependencies.Edge(
        Actor.of(edge.from()),
        edge.fromStep(),
        Actor.of(edge.to()),
        edge.toStep(),
        Dependencies.Kind.valueOf(edge.kind().name()),
        Dependencies.Basis.valueOf(edge.basis().name()),
        new Dependencies.RowChange(
            table.name(),
            Optional.ofNullable(edge.change().before()).map(version -> values(table, version)),
            Optional.ofNullable(edge.change().after()).map(version -> values(table, version))));
  }

  List<String> waitsFor(Session session) {
    return Stream.concat(session.locker().blockers().stream(), session.snapshotBlockers().stream())
        .map(journal::sessionOf)
        .toList();
  }
}

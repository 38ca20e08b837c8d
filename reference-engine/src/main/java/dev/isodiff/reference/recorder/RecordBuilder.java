package dev.isodiff.reference.recorder;

import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.EngineState;
import dev.isodiff.reference.Observation;
import dev.isodiff.reference.SnapshotBounds;
import dev.isodiff.reference.StoredVersion;
import dev.isodiff.reference.TransactionId;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.history.Dependency;
import dev.isodiff.reference.history.RecordedTransaction;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Snapshot;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.SqlSession;
import dev.isodiff.reference.ssi.PredicateLockTarget;
import dev.isodiff.reference.types.EvaluationContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies the engine's own objects, which go on changing, into immutable records of one moment. */
final class RecordBuilder {
  private final Instance instance;
  private final EventLog log;
  private final EvaluationContext context;
  private final Observation.VersionLimits limits;
  private final Map<RowVersion, StoredVersion> records = new HashMap<>();

  RecordBuilder(Instance instance, EventLog log, Observation.VersionLimits limits) {
    this.instance = instance;
    this.log = log;
    this.context = instance.plainContext();
    this.limits = limits;
  }

  static VirtualXid vxid(RecordedTransaction transaction) {
    return new VirtualXid(transaction.session(), transaction.number(), transaction.steps().first());
  }

  static SnapshotBounds bounds(Snapshot snapshot) {
    List<Long> active = snapshot.active().stream().map(Xid::full).toList();
    return new SnapshotBounds(snapshot.toString(), snapshot.xmin(), snapshot.xmax(), active);
  }

  TransactionId id(Xid xid) {
    RecordedTransaction owner = log.owners().get(xid);
    return new TransactionId(
        xid.full(),
        TransactionId.State.valueOf(xid.state().name()),
        owner == null ? null : owner.session(),
        xid.top().full());
  }

  /**
   * An unchanged version gets its earlier record again, which saves memory when a large table is
   * read at every step.
   */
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
            .map(it -> new StoredVersion.Holder(id(it.xid()), it.mode().clause(), it.isUpdate()))
            .toList(),
        version.xmax().multiXact(),
        version.cmin(),
        version.xmax().updater() == null ? OptionalInt.empty() : OptionalInt.of(version.cmax()),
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

  List<RowVersion> toCheck(List<RowVersion> versions, Predicate<RowVersion> wanted) {
    return select(versions, wanted, limits.checked());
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
    long last = log.owners().containsKey(version.xmin()) ? version.xmin().full() : 0;
    for (Xmax.Holder holder : version.xmax().holders()) {
      last = Math.max(last, holder.xid().full());
    }
    return last;
  }

  EngineState.LockedObject target(LockTag tag) {
    if (tag instanceof LockTag.Relation relation) {
      return target(PredicateLockTarget.relation(relation.oid()));
    }
    if (tag instanceof LockTag.DatabaseObject definition) {
      return new EngineState.LockedObject(
          EngineState.LockedObject.Kind.DEFINITION,
          nameOf(definition.oid(), object(definition.oid())),
          "");
    }
    if (tag instanceof LockTag.Tuple row) {
      return target(new PredicateLockTarget(row.relation(), row.page(), row.line()));
    }
    if (tag instanceof LockTag.TransactionId id) {
      return new EngineState.LockedObject(
          EngineState.LockedObject.Kind.TRANSACTION, Integer.toUnsignedString(id.xid()), "");
    }
    if (tag instanceof LockTag.SpeculativeInsert insert) {
      return new EngineState.LockedObject(
          EngineState.LockedObject.Kind.SPECULATIVE_INSERT,
          Integer.toUnsignedString(insert.xid()),
          "");
    }
    if (tag instanceof LockTag.VirtualTransaction id) {
      return new EngineState.LockedObject(
          EngineState.LockedObject.Kind.VIRTUAL_TRANSACTION, log.sessionOf(id.pid()), "");
    }
    LockTag.Advisory lock = (LockTag.Advisory) tag;
    String key =
        lock.pair() ? (lock.key() >> 32) + ", " + (int) lock.key() : Long.toString(lock.key());
    return new EngineState.LockedObject(EngineState.LockedObject.Kind.ADVISORY, key, "");
  }

  EngineState.LockedObject target(PredicateLockTarget target) {
    CatalogObject relation = object(target.relation());
    String name = nameOf(target.relation(), relation);
    boolean isIndex = relation instanceof CatalogObject.StoredIndex;
    if (target.line() > 0) {
      String ctid = Tid.format(Tid.of(target.page(), target.line()));
      return new EngineState.LockedObject(EngineState.LockedObject.Kind.ROW, name, ctid);
    }
    if (target.page() >= 0) {
      EngineState.LockedObject.Kind kind =
          isIndex ? EngineState.LockedObject.Kind.INDEX_PAGE : EngineState.LockedObject.Kind.PAGE;
      return new EngineState.LockedObject(kind, name, Integer.toString(target.page()));
    }
    return new EngineState.LockedObject(
        isIndex ? EngineState.LockedObject.Kind.INDEX : kindOf(relation), name, "");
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

  private static EngineState.LockedObject.Kind kindOf(@Nullable CatalogObject relation) {
    if (relation instanceof CatalogObject.Sequence) {
      return EngineState.LockedObject.Kind.SEQUENCE;
    }
    return relation instanceof CatalogObject.View
        ? EngineState.LockedObject.Kind.VIEW
        : EngineState.LockedObject.Kind.TABLE;
  }

  Dependencies.Edge edge(Dependency edge) {
    TableDefinition table = edge.change().table().definition();
    return new Dependencies.Edge(
        RecordBuilder.vxid(edge.from()),
        edge.fromStep(),
        RecordBuilder.vxid(edge.to()),
        edge.toStep(),
        Dependencies.Kind.valueOf(edge.kind().name()),
        Dependencies.Basis.valueOf(edge.basis().name()),
        new Dependencies.RowChange(
            table.name(),
            Optional.ofNullable(edge.change().before()).map(version -> values(table, version)),
            Optional.ofNullable(edge.change().after()).map(version -> values(table, version))));
  }

  List<String> waitsFor(SqlSession session) {
    return Stream.concat(session.locker().blockers().stream(), session.snapshotBlockers().stream())
        .map(log::sessionOf)
        .toList();
  }

  boolean isOmitted(String table) {
    return limits.omitted().contains(table.toLowerCase(Locale.ROOT));
  }
}

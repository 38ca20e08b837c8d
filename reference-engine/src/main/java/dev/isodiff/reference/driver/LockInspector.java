package dev.isodiff.reference.driver;

import dev.isodiff.reference.LockInspection;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Tid;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.mvcc.Xmax;
import dev.isodiff.reference.session.Instance;
import dev.isodiff.reference.session.SqlSession;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.types.EvaluationContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Reads the locks of a database whose statements have all ended or are waiting. */
record LockInspector(OptimisticRunner runner) implements LockInspection {
  private Instance instance() {
    return runner.current();
  }

  @Override
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (SqlSession session : instance().sessions()) {
      int pid = session.pid();
      Transaction open = session.transaction();
      int number = open == null ? 0 : open.number();
      for (Locker.LockInstance lock : session.locker().entries()) {
        entries.add(
            new Entry(
                pid,
                objectOf(lock.tag()),
                lock.mode().displayName(),
                lock.granted(),
                number,
                false));
      }
      // Every transaction holds this from its start, but it is entered only for a waiter.
      LockTag own = new LockTag.VirtualTransaction(pid, number);
      if (open != null && !session.locker().holds(own, LockMode.EXCLUSIVE)) {
        entries.add(
            new Entry(pid, objectOf(own), LockMode.EXCLUSIVE.displayName(), true, number, false));
      }
      if (open != null && open.snapshots().transactionSnapshot() != null) {
        entries.add(new Entry(pid, new Lockable("snapshot", 0, ""), "", true, number, false));
      }
    }
    for (Transaction prepared : instance().transactions().preparedTransactions()) {
      for (Locker.LockInstance lock : prepared.lockHolder().entries()) {
        entries.add(
            new Entry(
                prepared.locker().pid(),
                objectOf(lock.tag()),
                lock.mode().displayName(),
                true,
                prepared.number(),
                true));
      }
    }
    return entries;
  }

  private static Lockable objectOf(LockTag tag) {
    if (tag instanceof LockTag.Relation relation) {
      return new Lockable("relation", relation.oid(), "");
    }
    if (tag instanceof LockTag.Tuple tuple) {
      return new Lockable(
          "tuple", tuple.relation(), Tid.format(Tid.of(tuple.page(), tuple.line())));
    }
    if (tag instanceof LockTag.TransactionId id) {
      return new Lockable("transactionid", Integer.toUnsignedLong(id.xid()), "");
    }
    if (tag instanceof LockTag.VirtualTransaction id) {
      return new Lockable("virtualxid", 0, id.pid() + "/" + id.number());
    }
    if (tag instanceof LockTag.Advisory advisory) {
      return new Lockable("advisory", advisory.key(), advisory.pair() ? "pair" : "");
    }
    return tag instanceof LockTag.DatabaseObject object
        ? new Lockable("object", object.oid(), "")
        : new Lockable("spectoken", 0, "");
  }

  @Override
  public Optional<Request> request(int pid) {
    return Optional.ofNullable(instance().session(pid).locker().pending())
        .map(LockInspector::requestOf);
  }

  @Override
  public List<Request> deadlock(int pid) {
    return instance().session(pid).locker().lostDeadlock().stream()
        .map(LockInspector::requestOf)
        .toList();
  }

  private static Request requestOf(Locker.Pending pending) {
    return new Request(
        pending.pid(),
        objectOf(pending.tag()),
        pending.mode().displayName(),
        Optional.ofNullable(pending.reason())
            .map(it -> new Cause(Cause.Kind.valueOf(it.kind().name()), it.relation(), it.place())),
        pending.forForeignKey());
  }

  private <T extends CatalogObject> Stream<T> committed(Class<T> kind) {
    return instance().catalog().committedObjects().stream()
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  @Override
  public Optional<RelationEntry> relation(int oid) {
    return committed(CatalogObject.Relation.class)
        .filter(it -> it.oid() == oid)
        .findFirst()
        .map(
            it ->
                new RelationEntry(
                    oid,
                    it.name(),
                    kindOf(it),
                    it instanceof CatalogObject.StoredIndex index ? index.table() : oid));
  }

  private static char kindOf(CatalogObject.Relation relation) {
    if (relation instanceof CatalogObject.StoredTable) {
      return 'r';
    }
    if (relation instanceof CatalogObject.StoredIndex) {
      return 'i';
    }
    return relation instanceof CatalogObject.Sequence ? 'S' : 'v';
  }

  @Override
  public List<Integer> relationsNamed(String name) {
    return instance().catalog().objects().stream()
        .filter(it -> it instanceof CatalogObject.Relation && it.name().equals(name))
        .map(CatalogObject::oid)
        .toList();
  }

  private Optional<CatalogObject.StoredTable> table(int oid) {
    return committed(CatalogObject.StoredTable.class).filter(it -> it.oid() == oid).findFirst();
  }

  @Override
  public List<KeyEntry> uniqueIndexes(int table) {
    return table(table).stream()
        .flatMap(
            stored ->
                committed(CatalogObject.StoredIndex.class)
                    .filter(index -> index.table() == table && index.definition().isUnique())
                    .map(index -> keyOf(index, stored.definition())))
        .toList();
  }

  @Override
  public List<Integer> tablesWithInvalidIndex() {
    return committed(CatalogObject.StoredIndex.class)
        .filter(index -> !index.definition().isValid())
        .map(CatalogObject.StoredIndex::table)
        .distinct()
        .toList();
  }

  private static KeyEntry keyOf(CatalogObject.StoredIndex index, TableDefinition table) {
    IndexDefinition definition = index.definition();
    List<Expr> parts = definition.keysIn(0);
    return new KeyEntry(
        index.oid(),
        index.name(),
        parts.stream().allMatch(ColumnRef.class::isInstance)
            ? parts.stream().map(part -> table.column(((ColumnRef) part).column()).name()).toList()
            : List.of(),
        definition.role() == IndexDefinition.Role.PRIMARY_KEY,
        !definition.predicate().isEmpty());
  }

  @Override
  public List<HeaderEntry> headers(int table) {
    List<HeaderEntry> entries = new ArrayList<>();
    for (RowVersion version : table(table).map(it -> it.heap().versions()).orElse(List.of())) {
      if (version.xmin().isRunning()) {
        entries.add(header(version, version.xmin(), Optional.empty(), false));
      }
      for (Xmax.Holder holder : version.xmax().holders()) {
        if (holder.xid().isRunning()) {
          entries.add(
              header(version, holder.xid(), Optional.of(holder.mode().name()), holder.isUpdate()));
        }
      }
    }
    return entries;
  }

  private static HeaderEntry header(
      RowVersion version, Xid xid, Optional<String> lock, boolean changed) {
    return new HeaderEntry(
        Tid.format(version.tid()),
        Tid.format(version.next()),
        Integer.toUnsignedLong(xid.value()),
        lock,
        changed);
  }

  @Override
  public Optional<String> key(int table, String ctid, int index) {
    CatalogObject.StoredTable stored = table(table).orElse(null);
    CatalogObject.StoredIndex key =
        committed(CatalogObject.StoredIndex.class)
            .filter(it -> it.oid() == index)
            .findFirst()
            .orElse(null);
    String[] address = ctid.substring(1, ctid.length() - 1).split(",", -1);
    int page = Integer.parseInt(address[0]);
    int line = Integer.parseInt(address[1]);
    if (stored == null
        || key == null
        || page >= stored.heap().pageCount()
        || line > stored.heap().page(page).lineCount()
        || !(stored.heap().page(page).line(line) instanceof RowVersion version)) {
      return Optional.empty();
    }
    EvaluationContext context = instance().plainContext();
    Frame row = Frame.of(stored.definition().rowOf(version), context);
    StringJoiner text = new StringJoiner(", ");
    try {
      for (Expr part : key.definition().keysIn(0)) {
        Object value = part.evaluate(row);
        text.add(value == null ? "null" : part.type().format(value, context));
      }
    } catch (SqlError | Unsupported e) {
      return Optional.empty();
    }
    return Optional.of(text.toString());
  }
}

package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.SequenceState;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code nextval}, {@code currval} and the other functions on sequences. */
final class SequenceFunctions {
  private SequenceFunctions() {}

  static List<Overload> named(String name) {
    return switch (name) {
      case "nextval" -> List.of(define(name, SequenceFunctions::next, Type.REGCLASS));
      case "currval" -> List.of(define(name, SequenceFunctions::current, Type.REGCLASS));
      case "lastval" -> List.of(define(name, (none, backend) -> last(backend)));
      case "setval" ->
          List.of(
              define(name, SequenceFunctions::set, Type.REGCLASS, Type.BIGINT),
              define(name, SequenceFunctions::set, Type.REGCLASS, Type.BIGINT, Type.BOOLEAN));
      case "pg_get_serial_sequence" ->
          List.of(
              SystemFunction.define(
                  name,
                  Volatility.STABLE,
                  Type.TEXT,
                  List.of(Type.TEXT, Type.TEXT),
                  SequenceFunctions::ownedBy));
      default -> List.of();
    };
  }

  private static Object next(Object[] arguments, Backend backend) {
    CatalogObject.Sequence sequence = open(arguments[0], backend);
    backend.transaction().requireWritable("nextval()");
    SequenceState state = sequence.state();
    SequenceCache.Cached cached = backend.sequences().cached.remove(sequence.oid());
    if (cached == null && state.needsLogging()) {
      backend.transaction().xidAt(1);
    }
    long value = cached != null ? cached.next() : state.next(sequence.name());
    long left = cached != null ? cached.count() - 1 : state.reserve();
    if (left > 0) {
      backend
          .sequences()
          .cached
          .put(sequence.oid(), new SequenceCache.Cached(value + state.options().increment(), left));
    }
    backend.sequences().values.put(sequence.oid(), value);
    backend.sequences().latest = sequence.oid();
    return value;
  }

  private static Object current(Object[] arguments, Backend backend) {
    CatalogObject.Sequence sequence = open(arguments[0], backend);
    Long value = backend.sequences().values.get(sequence.oid());
    if (value == null) {
      throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
          "currval of sequence \"" + sequence.name() + "\" is not yet defined in this session");
    }
    return value;
  }

  private static Object last(Backend backend) {
    int oid = backend.sequences().latest;
    Long value = backend.sequences().values.get(oid);
    if (value == null || backend.catalog().find(oid) == null) {
      throw SqlState.OBJECT_NOT_IN_PREREQUISITE_STATE.error(
          "lastval is not yet defined in this session");
    }
    backend.transaction().locker().acquire(new LockTag.Relation(oid), LockMode.ROW_EXCLUSIVE, 1);
    return value;
  }

  private static Object set(Object[] arguments, Backend backend) {
    CatalogObject.Sequence sequence = open(arguments[0], backend);
    backend.transaction().requireWritable("setval()");
    long value = (Long) arguments[1];
    boolean given = arguments.length == 2 || (Boolean) arguments[2];
    sequence.state().set(sequence.name(), value, given);
    backend.sequences().cached.remove(sequence.oid());
    backend.transaction().xidAt(1);
    if (given) {
      backend.sequences().values.put(sequence.oid(), value);
    }
    return value;
  }

  private static @Nullable Object ownedBy(Object[] arguments, Backend backend) {
    String name = SystemFunctions.relationName((String) arguments[0]);
    if (!(backend.catalog().find(name) instanceof CatalogObject.StoredTable table)) {
      throw CatalogView.missing(name);
    }
    int column = table.definition().require((String) arguments[1]);
    return backend.catalog().all(CatalogObject.Sequence.class).stream()
        .filter(each -> each.ownerTable() == table.oid() && each.ownerColumn() == column)
        .map(each -> "public." + each.name())
        .findFirst()
        .orElse(null);
  }

  /** The lock belongs to the whole transaction, so a rollback to a savepoint keeps it. */
  private static CatalogObject.Sequence open(Object regclass, Backend backend) {
    String name = SystemFunctions.relationName((String) regclass);
    CatalogObject.Relation found = backend.catalog().find(name);
    if (found == null) {
      throw CatalogView.missing(name);
    }
    LockTag tag = new LockTag.Relation(found.oid());
    backend.transaction().system().relations().beforeLock(found.oid(), LockMode.ROW_EXCLUSIVE);
    backend.transaction().locker().acquire(tag, LockMode.ROW_EXCLUSIVE, 1);
    CatalogObject locked = backend.catalog().find(found.oid());
    if (locked == null) {
      throw new Unsupported("a sequence that is dropped while a statement waits for it");
    }
    if (locked instanceof CatalogObject.Sequence sequence) {
      return sequence;
    }
    throw SqlState.WRONG_OBJECT_TYPE.error("cannot open relation \"" + name + "\"");
  }

  private static Overload define(String name, SystemFunction body, Type... parameters) {
    return SystemFunction.define(name, Volatility.VOLATILE, Type.BIGINT, List.of(parameters), body);
  }
}

package dev.isodiff.reference.bind;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Partitioning;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.CastExpr;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.mvcc.RowLockMode;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.query.RowSource;
import dev.isodiff.reference.sql.tree.With;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.DomainChecks;
import dev.isodiff.reference.system.RegclassCasts;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.UserType;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.cast.Cast;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import dev.isodiff.reference.types.cast.CommonType;
import dev.isodiff.reference.types.function.Overload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one pass of the binder over one statement collects, and the casts that it inserts. It has
 * the part of PostgreSQL's {@code ParseState}.
 */
final class BindState {
  private static final int MAX_NODES = 500_000;
  private static final int MAX_SLOTS = 1000;

  final Backend backend;

  /** Set aside while a view's query is bound, which cannot see a function's variables. */
  Parameters parameters;

  final List<BoundStatement.TableUse> tables = new ArrayList<>();
  final Set<Integer> uses = new TreeSet<>();

  /** The WITH queries to merge into their readers, as an earlier pass found. */
  final Set<With.CommonTable> inlined;

  final List<Scope.Cte> ctes = new ArrayList<>();
  int volatileCalls;
  boolean reusable = true;
  boolean changesRows;
  @Nullable RowLockMode firstRowLock;
  private int slots;
  private int states;
  private int nodes;

  BindState(Backend backend, Parameters parameters, Set<With.CommonTable> inlined) {
    this.backend = backend;
    this.parameters = parameters;
    this.inlined = inlined;
  }

  int newSlot() {
    if (slots == MAX_SLOTS) {
      throw new Unsupported("a statement with hundreds of tables and subqueries");
    }
    return slots++;
  }

  int newState() {
    return states++;
  }

  int slotCount() {
    return slots;
  }

  int stateCount() {
    return states;
  }

  /** Merging subqueries repeats their expressions, which could otherwise double at each level. */
  void count(Expr reused) {
    countNode();
    reused.operands().forEach(this::count);
  }

  void countNode() {
    WorkMeter.charge(20 * WorkMeter.NODE);
    if (++nodes > MAX_NODES) {
      throw new Unsupported("a statement with more than 500,000 expressions");
    }
  }

  /** The planner looks at the indexes of a table that is searched, and so locks them. */
  RowSource.TableSource use(CatalogObject.StoredTable stored, LockMode mode, boolean searched) {
    return use(backend.catalog().assemble(stored), mode, searched, newSlot(), new HashSet<>());
  }

  private RowSource.TableSource use(
      Table table, LockMode mode, boolean searched, int slot, Set<Integer> usedColumns) {
    TableShape shape = table.shape(backend.transaction());
    tables.add(new BoundStatement.TableUse(table.name(), mode, searched, shape));
    uses.add(table.oid());
    Partitioning partitioning = table.partitioning();
    reusable &= partitioning == null;
    return new RowSource.TableSource(
        slot,
        tables.size() - 1,
        shape,
        usedColumns,
        partitioning == null
            ? null
            : new RowSource.Partitions(
                partitioning,
                partition -> {
                  Table opened = backend.catalog().lockTable(partition.table(), mode);
                  return opened == null ? null : use(opened, mode, true, slot, usedColumns);
                }));
  }

  FunctionCall invoke(Overload overload, List<Expr> arguments) {
    volatileCalls += overload.volatility() == Volatility.VOLATILE ? 1 : 0;
    return new FunctionCall(overload, coerceAll(arguments, overload.parameters()));
  }

  List<Expr> coerceAll(List<Expr> arguments, List<Type> types) {
    return IntStream.range(0, arguments.size())
        .mapToObj(i -> coerce(arguments.get(i), types.get(i), Coercion.IMPLICIT))
        .toList();
  }

  Expr coerce(Expr value, Type type, Coercion coercion) {
    Expr converted = tryCoerce(value, type, coercion);
    if (converted == null) {
      throw SqlState.CANNOT_COERCE.error(
          "cannot cast type " + value.type().displayName() + " to " + type.displayName());
    }
    return converted;
  }

  /** Null if no cast is allowed there. An untyped literal is read at once. */
  @Nullable Expr tryCoerce(Expr value, Type type, Coercion coercion) {
    if (value.type().equals(type) || value.type().base().equals(type)) {
      return value;
    }
    if (type.user() instanceof UserType.Domain domain) {
      Expr underlying = tryCoerce(value, domain.underlying(), coercion);
      return underlying == null ? null : DomainChecks.checked(underlying, domain);
    }
    if (value instanceof Constant literal && literal.type().is(TypeKind.UNKNOWN)) {
      // 'now' depends on the clock, and any timestamptz on the time zone.
      reusable &=
          !type.kind().isDateOrTimestamp()
              && type.kind() != TypeKind.TIME
              && type.kind() != TypeKind.ENUM
              && type.kind().rangeElement() == null;
      Object parsed =
          literal.value() instanceof String text ? type.base().parse(text, backend) : null;
      if (type.is(TypeKind.REGCLASS) && parsed instanceof String name) {
        uses.add(RegclassCasts.oidOf(name, backend));
        reusable = false;
      }
      return tryCoerce(new Constant(type.base(), parsed), type, coercion);
    }
    if (value.type().is(TypeKind.REGCLASS) && (type.is(TypeKind.OID) || type.kind().isInteger())) {
      return tryCoerce(RegclassCasts.toOid(value), type, coercion);
    }
    if (type.is(TypeKind.REGCLASS)
        && (value.type().is(TypeKind.OID) || value.type().kind().isInteger())) {
      return RegclassCasts.toName(value);
    }
    Cast cast = Casts.find(value.type(), type, coercion);
    return cast == null ? null : new CastExpr(cast, value, type);
  }

  /** An untyped literal that nothing else gave a type is text. */
  Expr typed(Expr value) {
    return value.type().is(TypeKind.UNKNOWN) ? coerce(value, Type.TEXT, Coercion.IMPLICIT) : value;
  }

  /** Casts an argument of a clause, such as WHERE or LIMIT. */
  Expr require(Expr value, Type type, String clause) {
    Expr converted = tryCoerce(value, type, Coercion.ASSIGNMENT);
    if (converted == null) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "argument of %s must be type %s, not type %s"
              .formatted(clause, type.displayName(), value.type().displayName()));
    }
    return converted;
  }

  /** Casts a value for storing; {@code what} is the value's name in the error. */
  Expr assign(Expr value, String column, Type type, String what) {
    Expr converted = tryCoerce(value, type, Coercion.ASSIGNMENT);
    if (converted == null) {
      throw SqlState.DATATYPE_MISMATCH.error(
          "column \"%s\" is of type %s but %s is of type %s"
              .formatted(column, type.displayName(), what, value.type().displayName()));
    }
    return converted;
  }

  /** Casts the branches of a CASE, VALUES or the like to their common type. */
  List<Expr> unify(String construct, List<Expr> branches) {
    Type common = CommonType.of(construct, typesOf(branches));
    return coerceAll(branches, Collections.nCopies(branches.size(), common));
  }

  static List<Type> typesOf(List<Expr> values) {
    return values.stream().map(Expr::type).toList();
  }
}

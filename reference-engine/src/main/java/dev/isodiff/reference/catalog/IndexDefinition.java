package dev.isodiff.reference.catalog;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.index.IndexEntry;
import dev.isodiff.reference.sql.tree.Constraint;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.function.Overload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What CREATE INDEX, PRIMARY KEY or UNIQUE says. Its expressions read the row in slot 0.
 *
 * @param predicate the conjuncts of a partial index's WHERE
 * @param operators for an exclusion constraint, one for each key
 */
public record IndexDefinition(
    String name,
    Role role,
    List<OrderKey> keys,
    List<ColumnRef> included,
    List<Expr> predicate,
    boolean nullsNotDistinct,
    Constraint.Deferral deferral,
    List<Overload> operators,
    State state) {
  private static final int LARGEST_ENTRY = 2704;

  /** Why the index exists. */
  public enum Role {
    PLAIN,
    UNIQUE_INDEX,
    UNIQUE_CONSTRAINT,
    PRIMARY_KEY,
    EXCLUSION
  }

  /**
   * How far a concurrent build has got, or was left by a failure ({@code indisready} and {@code
   * indisvalid}).
   */
  public enum State {
    /** It only keeps updates of its columns from being HOT. */
    ANNOUNCED,
    /** Writers add entries, and so check uniqueness, but nobody searches it. */
    READY,
    VALID
  }

  public IndexDefinition(
      String name,
      Role role,
      List<OrderKey> keys,
      List<ColumnRef> included,
      List<Expr> predicate,
      boolean nullsNotDistinct,
      Constraint.Deferral deferral) {
    this(name, role, keys, included, predicate, nullsNotDistinct, deferral, List.of(), State.VALID);
  }

  public boolean isUnique() {
    return role != Role.PLAIN && role != Role.EXCLUSION;
  }

  public boolean isExclusion() {
    return role == Role.EXCLUSION;
  }

  public boolean isValid() {
    return state == State.VALID;
  }

  /**
   * The GiST index of an exclusion constraint is kept as a B-tree, which serves only its checks.
   */
  public boolean isSearchable() {
    return isValid() && !isExclusion();
  }

  /** For an exclusion constraint, whether two rows may not have these keys. */
  public boolean excludes(
      @Nullable Object[] key, @Nullable Object[] other, EvaluationContext context) {
    for (int i = 0; i < key.length; i++) {
      if (!Boolean.TRUE.equals(
          operators.get(i).call(new @Nullable Object[] {key[i], other[i]}, context))) {
        return false;
      }
    }
    return true;
  }

  public IndexDefinition withState(State other) {
    return new IndexDefinition(
        name, role, keys, included, predicate, nullsNotDistinct, deferral, operators, other);
  }

  public boolean isConstraint() {
    return role == Role.UNIQUE_CONSTRAINT || role == Role.PRIMARY_KEY || isExclusion();
  }

  public boolean isDeferrable() {
    return deferral != Constraint.Deferral.NOT_DEFERRABLE;
  }

  /** The key's columns if a foreign key could refer to them; otherwise none. */
  public List<Integer> referableColumns() {
    List<Integer> columns = new ArrayList<>();
    for (OrderKey order : keys) {
      if (!isUnique() || !predicate.isEmpty() || !(order.key() instanceof ColumnRef field)) {
        return List.of();
      }
      columns.add(field.column());
    }
    return columns;
  }

  /** The keys, over the row in another slot. */
  public List<Expr> keysIn(int slot) {
    return moved(OrderKey.keys(keys), slot);
  }

  public List<OrderKey> orderIn(int slot) {
    return keys.stream()
        .map(key -> key.on(key.key().mapColumns(field -> field.inSlot(slot))))
        .toList();
  }

  public List<Expr> predicateIn(int slot) {
    return moved(predicate, slot);
  }

  private static List<Expr> moved(List<Expr> expressions, int slot) {
    return expressions.stream().map(each -> each.mapColumns(field -> field.inSlot(slot))).toList();
  }

  /** Every column whose change needs a new entry. */
  public BitSet usedColumns() {
    BitSet used = new BitSet();
    Consumer<ColumnRef> mark = field -> used.set(field.column());
    keys.forEach(order -> order.key().forEachColumn(mark));
    included.forEach(mark);
    predicate.forEach(condition -> condition.forEachColumn(mark));
    return used;
  }

  /** The entry for the row in the frame, or null if a partial index leaves it out. */
  public @Nullable IndexEntry entryFor(Frame frame, int tid) {
    if (!Expr.allTrue(predicate, frame)) {
      return null;
    }
    @Nullable Object[] key = new Object[keys.size()];
    int size = 8;
    for (int i = 0; i < keys.size() + included.size(); i++) {
      Expr part = i < key.length ? keys.get(i).key() : included.get(i - key.length);
      Object value = part.evaluate(frame);
      if (i < key.length) {
        key[i] = value;
      }
      if (value != null) {
        size = TableDefinition.align(size, part.type().alignment(value)) + part.type().size(value);
      }
    }
    if (size > LARGEST_ENTRY) {
      throw new Unsupported("an index entry of more than " + LARGEST_ENTRY + " bytes");
    }
    return new IndexEntry(key, tid, Math.max(16, TableDefinition.align(size, 8)) + 4);
  }

  /** Whether no other row may have this key. */
  public boolean demandsUnique(@Nullable Object[] key) {
    return isUnique() && (nullsNotDistinct || !Arrays.asList(key).contains(null));
  }

  public SqlError duplicate() {
    if (isExclusion()) {
      return SqlState.EXCLUSION_VIOLATION.error(
          "conflicting key value violates exclusion constraint \"" + name + "\"");
    }

    return SqlState.UNIQUE_VIOLATION.error(
        "duplicate key value violates unique constraint \"" + name + "\"");
  }

  public IndexDefinition withName(String other) {
    return new IndexDefinition(
        other, role, keys, included, predicate, nullsNotDistinct, deferral, operators, state);
  }

  public IndexDefinition mapExpressions(UnaryOperator<Expr> mapping) {
    List<Expr> conditions = predicate.stream().map(mapping).toList();
    return new IndexDefinition(
        name,
        role,
        keys.stream().map(key -> key.on(mapping.apply(key.key()))).toList(),
        included.stream().map(field -> (ColumnRef) mapping.apply(field)).toList(),
        conditions,
        nullsNotDistinct,
        deferral,
        operators,
        state);
  }
}

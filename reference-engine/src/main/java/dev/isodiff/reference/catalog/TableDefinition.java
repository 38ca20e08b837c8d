package dev.isodiff.reference.catalog;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.UserType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What CREATE TABLE says, keys and foreign keys aside. Its expressions read the row in slot 0.
 *
 * @param checks in the order of their names, in which they are tested
 * @param autovacuum where it is off, building an index leaves the table's statistics alone
 */
public record TableDefinition(
    String name,
    List<TableColumn> columns,
    List<Check> checks,
    int fillFactor,
    boolean autovacuum) {
  private static final int HEADER_BYTES = 23;
  private static final int TOAST_THRESHOLD = 2032;
  private static final int TOAST_POINTER_BYTES = 18;

  /** A CHECK constraint. */
  public record Check(String name, Expr condition) {}

  public TableDefinition {
    WorkMeter.charge(columns.size() + (long) WorkMeter.NODE * checks.size());
    columns = List.copyOf(columns);
    checks =
        checks.size() < 2
            ? checks
            : checks.stream().sorted(Comparator.comparing(Check::name)).toList();
  }

  public TableColumn column(int position) {
    return columns.get(position);
  }

  /** -1 if there is no such column. */
  public int positionOf(String column) {
    WorkMeter.charge(columns.size());
    for (int position = 0; position < columns.size(); position++) {
      if (column(position).name().equals(column)) {
        return position;
      }
    }
    return -1;
  }

  /** As {@link #positionOf}, for a column that a statement is about to change. */
  public int require(String column) {
    int position = positionOf(column);
    if (position < 0) {
      throw SqlState.UNDEFINED_COLUMN.error(
          "column \"" + column + "\" of relation \"" + name + "\" does not exist");
    }
    return position;
  }

  public static SqlError repeated(String column) {
    return SqlState.DUPLICATE_COLUMN.error("column \"" + column + "\" specified more than once");
  }

  public List<Integer> livePositions() {
    return IntStream.range(0, columns.size()).filter(i -> !column(i).isDropped()).boxed().toList();
  }

  /** The type of its rows as values. */
  public UserType.Composite rowType() {
    List<TableColumn> live = livePositions().stream().map(this::column).toList();
    return new UserType.Composite(
        name,
        live.stream().map(TableColumn::name).toList(),
        live.stream().map(TableColumn::type).toList());
  }

  /** The row without the places of dropped columns. */
  public @Nullable Object[] liveValues(@Nullable Object[] row) {
    return livePositions().stream().map(position -> row[position]).toArray();
  }

  /**
   * The columns that an UPDATE of those sets: they, and the generated columns that it computes
   * anew.
   */
  public Set<Integer> updatedWith(Set<Integer> assigned, boolean allGenerated) {
    Set<Integer> updated = new HashSet<>(assigned);
    for (int position = 0; position < columns.size(); position++) {
      Expr value = column(position).expression();
      if (column(position).origin() == TableColumn.Origin.GENERATED
          && value != null
          && (allGenerated
              || value.contains(
                  part -> part instanceof ColumnRef field && assigned.contains(field.column())))) {
        updated.add(position);
      }
    }
    return updated;
  }

  /** Whether a generated column is computed from the one at that position. */
  public boolean generatesFrom(int position) {
    return columns.stream()
        .map(TableColumn::expression)
        .anyMatch(value -> value != null && value.contains(field(0, position)::equals));
  }

  /** Whether a part of a default or of a CHECK passes the test. */
  public boolean computes(Predicate<Expr> test) {
    return Stream.concat(
            columns.stream().map(TableColumn::defaultValue), checks.stream().map(Check::condition))
        .anyMatch(each -> each.contains(test));
  }

  public ColumnRef field(int slot, int position) {
    return new ColumnRef(slot, position, column(position).type());
  }

  /** The version's values, with those of columns added since it was stored. */
  public @Nullable Object[] rowOf(RowVersion version) {
    @Nullable Object[] stored = version.values();
    if (stored.length >= columns.size()) {
      return stored;
    }
    @Nullable Object[] row = Arrays.copyOf(stored, columns.size());
    for (int position = stored.length; position < row.length; position++) {
      row[position] = column(position).missing();
    }
    return row;
  }

  /** The bytes that the row takes on a page. A value that would be toasted counts as a pointer. */
  public int storedSize(@Nullable Object[] row) {
    return Math.min(TOAST_THRESHOLD, sizeOf(row, TOAST_THRESHOLD));
  }

  /** Whether PostgreSQL would compress or move values, so that the stored size is a guess. */
  public boolean isToasted(@Nullable Object[] row) {
    return sizeOf(row, Integer.MAX_VALUE) > TOAST_THRESHOLD;
  }

  /** With the bitmap of nulls, if it needs one. */
  public static int headerSize(@Nullable Object[] row) {
    for (Object value : row) {
      if (value == null) {
        return align(HEADER_BYTES + (row.length + 7) / 8, 8);
      }
    }
    return align(HEADER_BYTES, 8);
  }

  private int sizeOf(@Nullable Object[] row, int largestValue) {
    int end = headerSize(row);
    for (int position = 0; position < row.length; position++) {
      Object value = row[position];
      if (value != null) {
        Type type = column(position).type();
        int size = type.size(value);
        end =
            size > largestValue
                ? end + TOAST_POINTER_BYTES
                : align(end, type.alignment(value)) + size;
      }
    }
    return end;
  }

  static int align(int offset, int boundary) {
    return (offset + boundary - 1) & -boundary;
  }

  public TableDefinition withName(String other) {
    return new TableDefinition(other, columns, checks, fillFactor, autovacuum);
  }

  /** Replaces the column at that position, or adds one just past the last. */
  public TableDefinition withColumn(int position, TableColumn column) {
    List<TableColumn> others = new ArrayList<>(columns);
    if (position == others.size()) {
      others.add(column);
    } else {
      others.set(position, column);
    }
    return new TableDefinition(name, others, checks, fillFactor, autovacuum);
  }

  public TableDefinition withChecks(List<Check> others) {
    return new TableDefinition(name, columns, others, fillFactor, autovacuum);
  }

  public TableDefinition withOptions(int otherFillFactor, boolean otherAutovacuum) {
    return new TableDefinition(name, columns, checks, otherFillFactor, otherAutovacuum);
  }
}

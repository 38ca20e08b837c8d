package dev.isodiff.textbook;

/**
 * What an operation touches: a row such as {@code staff.1}, or a whole table such as {@code staff}.
 * A plain item such as {@code x} is a table of which the schedule names no row.
 *
 * @param row empty for the whole table
 */
public record DataItem(String table, String row) {
  public DataItem {
    if (table.isEmpty()) {
      throw new IllegalArgumentException("an item needs a name");
    }
  }

  public boolean isRow() {
    return !row.isEmpty();
  }

  public DataItem wholeTable() {
    return new DataItem(table, "");
  }

  /** Whether the two are the same, or one is a row of the other. */
  public boolean overlaps(DataItem other) {
    return table.equals(other.table) && (!isRow() || !other.isRow() || row.equals(other.row));
  }

  @Override
  public String toString() {
    return isRow() ? table + "." + row : table;
  }
}

package dev.isodiff.family.innodb;

/** One B-tree. Each partition of a table has its own, and the partition is otherwise empty. */
public record IndexId(TableId table, String partition, String name) {

  /** For a lock that is on the table, and on none of its indexes. */
  public static IndexId none(TableId table) {
    return new IndexId(table, "", "");
  }
}

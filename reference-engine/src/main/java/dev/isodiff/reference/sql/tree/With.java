package dev.isodiff.reference.sql.tree;

import java.util.List;

/** A WITH clause; {@link #NONE} where there is none. */
public record With(boolean recursive, List<CommonTable> tables) {
  public static final With NONE = new With(false, List.of());

  public record CommonTable(
      String name, List<String> columns, Materialization materialization, DataStatement body) {}

  public enum Materialization {
    UNSTATED,
    MATERIALIZED,
    NOT_MATERIALIZED
  }
}

package dev.isodiff.engine.access;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One statement's use of a table or a sequence.
 *
 * @param table its name, which is the same in every run
 * @param write present if the statement may have changed or locked anything in it
 */
public record TableAccess(String table, Read read, Optional<Write> write) {

  /** How the statement read it. */
  public enum Read {
    /** At most for a foreign key's check, so no value went from there into a result. */
    FOR_CONSTRAINT,
    /** By keys, in an order that does not depend on where the rows are stored. */
    BY_KEY,
    /** In an order that may depend on who wrote first. */
    IN_STORED_ORDER
  }

  /**
   * What a statement did to the table.
   *
   * @param rows the rows that it changed and locked, in words that are the same in every run in
   *     which it does the same; empty if that is not known
   * @param placement where its new row versions are stored; null if that is not known
   * @param exact whether those two tell all that it did
   */
  public record Write(String rows, @Nullable String placement, boolean exact) {
    public static final Write UNKNOWN = new Write("", "", false);
  }

  public static TableAccess read(String table, Read read) {
    return new TableAccess(table, read, Optional.empty());
  }

  public static TableAccess written(String table, Read read, Write write) {
    return new TableAccess(table, read, Optional.of(write));
  }
}

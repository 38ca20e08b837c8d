package dev.isodiff.reference.query;

import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.lock.LockMode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A statement ready to be planned.
 *
 * @param tables in the order in which they were locked
 * @param uses the oids of the relations and functions that it names
 * @param reusable whether the shapes of its tables are all that it depends on
 * @param writingCommand its name in the error of a read-only transaction; null if it only reads
 */
public record BoundStatement(
    BoundQuery boundQuery,
    List<TableUse> tables,
    Set<Integer> uses,
    boolean reusable,
    @Nullable String writingCommand,
    int slots,
    int states) {

  /** One opening of a table. */
  public record TableUse(String name, LockMode mode, boolean locksIndexes, TableShape shape) {}
}

package dev.isodiff.reference.exec;

import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query that has started, and computes each row only when it is asked for it. */
public interface Portal {
  List<String> names();

  List<Type> types();

  /** Null at the end. */
  @Nullable Object @Nullable [] next();

  /** The versions of that table's rows that the query has locked for the row fetched last. */
  List<RowVersion> lockedIn(int table);

  void close();
}

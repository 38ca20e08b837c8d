package dev.isodiff.reference.exec;

import dev.isodiff.reference.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query that has started, and computes each row only when it is asked for it. */
public interface Portal {
  List<String> names();

  List<Type> types();

  /** Null at the end. */
  @Nullable Object @Nullable [] next();

  void close();
}

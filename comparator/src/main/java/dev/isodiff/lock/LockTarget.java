package dev.isodiff.lock;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a lock is on. A part that does not apply, or is not known, is empty.
 *
 * @param table by the script's name for it
 * @param key as the server's lock views spell it; also the name of a named or advisory lock
 */
public record LockTarget(
    Optional<String> table,
    Optional<String> partition,
    Optional<String> index,
    Optional<String> key) {

  public static final LockTarget UNKNOWN = of(null, null, null);

  public static LockTarget of(
      @Nullable String table, @Nullable String index, @Nullable String key) {
    return new LockTarget(
        Optional.ofNullable(table),
        Optional.empty(),
        Optional.ofNullable(index),
        Optional.ofNullable(key));
  }
}

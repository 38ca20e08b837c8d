package dev.isodiff.reference.system;

import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.lock.LockTag;
import dev.isodiff.reference.lock.Locker;
import dev.isodiff.reference.transaction.Transaction;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code pg_advisory_*} and {@code pg_try_advisory_*} functions. */
final class AdvisoryLocks {
  private static final Pattern LOCK = Pattern.compile("pg_(try_)?advisory_(xact_)?lock(_shared)?");

  private AdvisoryLocks() {}

  static List<Overload> named(String name) {
    LockMode mode = name.endsWith("_shared") ? LockMode.SHARE : LockMode.EXCLUSIVE;
    Matcher lock = LOCK.matcher(name);
    if (lock.matches()) {
      boolean tries = lock.group(1) != null;
      boolean endsWithTransaction = lock.group(2) != null;
      return forBothKeys(
          name,
          tries ? Type.BOOLEAN : Type.VOID,
          (key, backend) -> {
            Transaction transaction = backend.transaction();
            int depth = endsWithTransaction ? transaction.depth() : Locker.SESSION;
            boolean granted = transaction.locker().acquire(target(key), mode, depth, !tries);
            return tries ? granted : SystemFunction.NOTHING;
          });
    }
    return switch (name) {
      case "pg_advisory_unlock", "pg_advisory_unlock_shared" ->
          forBothKeys(name, Type.BOOLEAN, (key, backend) -> unlock(target(key), mode, backend));
      case "pg_advisory_unlock_all" ->
          List.of(define(name, Type.VOID, List.of(), (none, backend) -> unlockAll(backend)));
      default -> List.of();
    };
  }

  private static boolean unlock(LockTag tag, LockMode mode, Backend backend) {
    boolean held = backend.transaction().locker().release(tag, mode, true);
    if (!held) {
      backend.notify(NoticeMessage.warning("you don't own a lock of type " + mode.displayName()));
    }
    return held;
  }

  private static String unlockAll(Backend backend) {
    backend.transaction().locker().releaseAll(Locker.SESSION, Locker.SESSION);
    return SystemFunction.NOTHING;
  }

  private static LockTag target(Object[] key) {
    long first = (Long) key[0];
    return key.length == 1
        ? new LockTag.Advisory(first, false)
        : new LockTag.Advisory(first << 32 | ((Long) key[1] & 0xFFFF_FFFFL), true);
  }

  private static List<Overload> forBothKeys(String name, Type result, SystemFunction body) {
    return List.of(
        define(name, result, List.of(Type.BIGINT), body),
        define(name, result, List.of(Type.INTEGER, Type.INTEGER), body));
  }

  private static Overload define(
      String name, Type result, List<Type> parameters, SystemFunction body) {
    return SystemFunction.define(name, Volatility.VOLATILE, result, parameters, body);
  }
}

package dev.isodiff.reference.transaction;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.lock.LockMode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Sees every lock on a relation, and so every use of one. It notes which are used, and refuses
 * those that the engine's client has set aside.
 */
public final class RelationWatch {
  /** The oids below it are those of the system catalogs. */
  private static final int FIRST_USER_OID = 16_384;

  private record Guard(boolean readable, String construct) {}

  /** By oid. It is replaced and never changed, so that copies can share it. */
  private Map<Integer, Guard> guards = Map.of();

  private final BitSet used = new BitSet();

  public void copyFrom(RelationWatch other) {
    guards = other.guards;
    used.or(other.used);
  }

  /** Makes each use of that relation unsupported or, if it stays readable, each change to it. */
  public void setAside(int oid, boolean readable, String construct) {
    Map<Integer, Guard> more = new HashMap<>(guards);
    more.merge(
        oid,
        new Guard(readable, construct),
        (old, next) -> old.readable() && !next.readable() ? next : old);
    guards = more;
  }

  public void beforeLock(int oid, LockMode mode) {
    if (oid >= FIRST_USER_OID) {
      used.set(oid - FIRST_USER_OID);
    }
    Guard guard = guards.isEmpty() ? null : guards.get(oid);
    if (guard != null
        && (!guard.readable()
            || mode == LockMode.ROW_EXCLUSIVE
            || mode == LockMode.ACCESS_EXCLUSIVE)) {
      throw new Unsupported(guard.construct());
    }
  }

  public boolean wasUsed(int oid) {
    return used.get(oid - FIRST_USER_OID);
  }

  public void forgetUses() {
    used.clear();
  }
}

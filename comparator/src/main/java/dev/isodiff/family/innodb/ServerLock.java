package dev.isodiff.family.innodb;

import dev.isodiff.lock.LockKind;
import java.util.List;
import java.util.Locale;

/**
 * A lock as the server shows it. A text that does not apply, or is not known, is empty.
 *
 * @param data the record's key as {@code LOCK_DATA} spells it, or the name of another object
 * @param page the record's tablespace and page
 * @param heapNumber the record's place in its page, counted in the order of insertion
 * @param objectType what a metadata lock is on, if that is no table
 */
public record ServerLock(
    String session,
    LockKind kind,
    IndexId index,
    String mode,
    String data,
    boolean granted,
    String page,
    int heapNumber,
    String objectType) {

  static final String SUPREMUM = "supremum pseudo-record";

  /** A lock on a record of an index or on the gap before it, as its mode says. */
  public static ServerLock onRecord(
      String session,
      IndexId index,
      String mode,
      String data,
      boolean granted,
      String page,
      int heapNumber) {
    // The supremum is no real record, so any lock on it is on the gap alone.
    String key = heapNumber == 1 ? SUPREMUM : data;
    return new ServerLock(
        session, kindOf(mode, key), index, mode, key, granted, page, heapNumber, "");
  }

  /** One of InnoDB's locks on a whole table. */
  public static ServerLock onTable(String session, IndexId table, String mode, boolean granted) {
    LockKind kind = mode.equals("AUTO_INC") ? LockKind.AUTO_INC : LockKind.TABLE;
    return new ServerLock(session, kind, table, mode, "", granted, "", 0, "");
  }

  /** A lock of the server's own, above InnoDB. The type is that of {@code metadata_locks}. */
  public static ServerLock onObject(
      String session, String type, String schema, String name, String mode, boolean granted) {
    boolean isTable = type.equals("TABLE");
    return new ServerLock(
        session,
        type.equals("USER LEVEL LOCK") ? LockKind.NAMED : LockKind.METADATA,
        IndexId.none(isTable && !name.isEmpty() ? new TableId(schema, name) : TableId.NONE),
        mode,
        isTable ? "" : name.isEmpty() ? schema : name,
        granted,
        "",
        0,
        isTable ? "" : type.toLowerCase(Locale.ROOT));
  }

  private static LockKind kindOf(String mode, String data) {
    if (mode.contains("INSERT_INTENTION")) {
      return LockKind.INSERT_INTENTION;
    }
    if (mode.contains("REC_NOT_GAP")) {
      return LockKind.RECORD;
    }
    return mode.contains("GAP") || data.equals(SUPREMUM) ? LockKind.GAP : LockKind.NEXT_KEY;
  }

  /** Stands for a lock of that session which is in this one's way, where the server names none. */
  public ServerLock unknownBlocker(String holder, boolean held) {
    LockKind heldKind = isOnRecord() ? LockKind.OTHER : kind;
    return new ServerLock(holder, heldKind, index, "", data, held, page, heapNumber, objectType);
  }

  public TableId table() {
    return index.table();
  }

  boolean isOnRecord() {
    return !index.name().isEmpty();
  }

  boolean isOnSupremum() {
    return data.equals(SUPREMUM);
  }

  boolean coversRecord() {
    return kind == LockKind.RECORD || kind == LockKind.NEXT_KEY;
  }

  boolean coversGap() {
    return kind == LockKind.GAP || kind == LockKind.NEXT_KEY;
  }

  boolean isShared() {
    return mode.startsWith("S");
  }

  /** Whether both are on one record, or on one table. */
  public boolean isAtSamePlaceAs(ServerLock other) {
    return index.equals(other.index) && page.equals(other.page) && heapNumber == other.heapNumber;
  }

  /**
   * Whether this request has to wait for another session's lock at the same place, by the rules of
   * InnoDB's {@code lock_rec_has_to_wait} and {@code lock_mode_compatible}.
   */
  public boolean conflictsWith(ServerLock other) {
    if (session.equals(other.session)) {
      return false;
    }
    if (kind == LockKind.INSERT_INTENTION) {
      return other.coversGap();
    }
    if (isOnRecord()) {
      return coversRecord() && other.coversRecord() && !(isShared() && other.isShared());
    }
    List<String> modes = List.of(mode, other.mode);
    return modes.contains("X")
        || (modes.contains("S") && (modes.contains("IX") || modes.contains("AUTO_INC")))
        || (kind == LockKind.AUTO_INC && other.kind == LockKind.AUTO_INC);
  }
}

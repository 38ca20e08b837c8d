package dev.isodiff.reference.mvcc;

/**
 * The flags of a row version's header, with the values that they have in {@code htup_details.h}.
 * The lower half is {@code t_infomask}, and the upper half {@code t_infomask2}.
 */
public final class Infomask {
  public static final int HAS_NULL = 0x0001;
  public static final int HAS_VARIABLE_WIDTH = 0x0002;
  static final int KEY_SHARE_LOCK = 0x0010;
  static final int COMBO_COMMAND_ID = 0x0020;
  static final int EXCLUSIVE_LOCK = 0x0040;
  static final int LOCK_ONLY = 0x0080;
  static final int XMIN_COMMITTED = 0x0100;
  static final int XMIN_INVALID = 0x0200;
  static final int XMIN_FROZEN = XMIN_COMMITTED | XMIN_INVALID;
  static final int XMAX_COMMITTED = 0x0400;
  static final int XMAX_INVALID = 0x0800;
  static final int XMAX_HINTS = XMAX_COMMITTED | XMAX_INVALID;
  static final int XMAX_IS_MULTI = 0x1000;
  static final int MADE_BY_UPDATE = 0x2000;
  static final int KEYS_UPDATED = 0x2000_0000;
  static final int HOT_UPDATED = 0x4000_0000;
  static final int HEAP_ONLY = 0x8000_0000;

  private Infomask() {}

  /** The version's flags, except those that describe its values (nulls and variable widths). */
  public static int of(RowVersion version) {
    Xmax xmax = version.xmax();
    int flags = version.flags();
    if (xmax.isMulti()) {
      flags |= XMAX_IS_MULTI | strengthOf(xmax);
    }
    return xmax.isLockOnly() ? flags | LOCK_ONLY | strengthOf(xmax) : flags;
  }

  private static int strengthOf(Xmax xmax) {
    if (xmax.hasModeAtLeast(RowLockMode.NO_KEY_UPDATE)) {
      return EXCLUSIVE_LOCK;
    }
    return xmax.hasModeAtLeast(RowLockMode.SHARE)
        ? KEY_SHARE_LOCK | EXCLUSIVE_LOCK
        : KEY_SHARE_LOCK;
  }
}

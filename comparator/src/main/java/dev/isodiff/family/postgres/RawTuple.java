package dev.isodiff.family.postgres;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * One row version, as its page holds it. See {@code HeapTupleHeaderData} in {@code htup_details.h}.
 *
 * @param address its page and line
 * @param next the address of its successor, or its own
 * @param data its null bitmap and its values, in hexadecimal
 */
record RawTuple(
    long address, int xmin, int xmax, long next, int infomask, int infomask2, String data) {
  private static final int PAGE_HEADER = 24;
  private static final int LINE_POINTER = 4;
  private static final int TUPLE_HEADER = 23;
  private static final int NORMAL = 1;

  private static final int KEY_SHARE = 0x10;
  private static final int EXCLUSIVE = 0x40;
  private static final int LOCK_ONLY = 0x80;
  private static final int MULTIXACT = 0x1000;
  private static final int KEYS_UPDATED = 0x2000;

  /** The versions on that page. Empty if it is not laid out as on a little-endian machine. */
  static Optional<List<RawTuple>> onPage(long number, byte[] bytes) {
    ByteBuffer page = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int lower = Short.toUnsignedInt(page.getShort(12));
    int sizeAndVersion = Short.toUnsignedInt(page.getShort(18));
    if (lower != 0 && sizeAndVersion != (bytes.length | 4)) {
      return Optional.empty();
    }
    List<RawTuple> tuples = new ArrayList<>();
    for (int line = 1; PAGE_HEADER + line * LINE_POINTER <= lower; line++) {
      int pointer = page.getInt(PAGE_HEADER + (line - 1) * LINE_POINTER);
      int start = pointer & 0x7FFF;
      if ((pointer >>> 15 & 3) == NORMAL) {
        long nextPage = (long) page.getChar(start + 12) << 16 | page.getChar(start + 14);
        tuples.add(
            new RawTuple(
                number << 16 | line,
                page.getInt(start),
                page.getInt(start + 4),
                nextPage << 16 | page.getChar(start + 16),
                page.getChar(start + 20),
                page.getChar(start + 18),
                HexFormat.of().formatHex(bytes, start + TUPLE_HEADER, start + (pointer >>> 17))));
      }
    }
    return Optional.of(tuples);
  }

  long page() {
    return address >>> 16;
  }

  boolean hasMultixact() {
    return (infomask & MULTIXACT) != 0;
  }

  /** What {@code xmax} has done, in the words of {@code pg_get_multixact_members}. */
  String mode() {
    boolean keys = (infomask2 & KEYS_UPDATED) != 0;
    if ((infomask & LOCK_ONLY) == 0) {
      return keys ? "upd" : "nokeyupd";
    }
    if ((infomask & KEY_SHARE) != 0) {
      return (infomask & EXCLUSIVE) == 0 ? "keysh" : "sh";
    }
    return keys ? "forupd" : "fornokeyupd";
  }
}

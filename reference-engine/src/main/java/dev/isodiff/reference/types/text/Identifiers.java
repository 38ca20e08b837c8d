package dev.isodiff.reference.types.text;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of uuids, tuple ids, object and transaction ids, and snapshots. */
public final class Identifiers {
  private static final int OFFSET_BITS = 16;
  private static final long MAX_OFFSET = 0xffff;
  private static final long MAX_UNSIGNED_INT = 0xffff_ffffL;

  private Identifiers() {}

  /** Gives the canonical text, whose order is that of the bytes. */
  public static String parseUuid(String text) {
    boolean braced = text.startsWith("{") && text.endsWith("}");
    String inner = braced ? text.substring(1, text.length() - 1) : text;
    if (!inner.matches("(\\p{XDigit}{4}-?){7}\\p{XDigit}{4}")) {
      throw Inputs.invalid("uuid", text);
    }
    StringBuilder uuid = new StringBuilder(Strings.lower(inner.replace("-", "")));
    return uuid.insert(20, '-').insert(16, '-').insert(12, '-').insert(8, '-').toString();
  }

  public static long parseTid(String text) {
    Matcher parts = Pattern.compile("\\( *(\\d{1,10}), *(\\d{1,5})\\)").matcher(text);
    if (!parts.matches()) {
      throw unusual("tid", text);
    }
    long block = Long.parseLong(parts.group(1));
    long offset = Long.parseLong(parts.group(2));
    if (block > MAX_UNSIGNED_INT || offset > MAX_OFFSET) {
      throw Inputs.invalid("tid", text);
    }
    return block << OFFSET_BITS | offset;
  }

  public static String formatTid(long tid) {
    return "(" + (tid >> OFFSET_BITS) + "," + (tid & MAX_OFFSET) + ")";
  }

  /** Reads an oid, xid, cid or, if it is wide, an xid8. */
  public static long parseUnsigned(String typeName, String text, boolean wide) {
    String digits = Inputs.trim(text);
    if (!digits.matches("0|[1-9]\\d{0,17}")) {
      throw unusual(typeName, text);
    }
    long value = Long.parseLong(digits);
    if (!wide && value > MAX_UNSIGNED_INT) {
      throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
          "value \"" + text + "\" is out of range for type " + typeName);
    }
    return value;
  }

  /** Checks {@code xmin:xmax:running,...}, and gives its canonical text. */
  public static String parseSnapshot(String text) {
    if (!text.matches("\\d{1,18}:\\d{1,18}:(\\d{1,18}(,\\d{1,18})*+)?")) {
      throw unusual("pg_snapshot", text);
    }
    List<Long> ids = snapshotIds(text);
    long xmin = ids.get(0);
    long xmax = ids.get(1);
    boolean valid = xmin > 0 && xmin <= xmax;
    StringJoiner running = new StringJoiner(",");
    long last = 0;
    for (long id : ids.subList(2, ids.size())) {
      valid &= id >= xmin && id >= last && id < xmax;
      if (id != last) {
        running.add(Long.toString(id));
      }
      last = id;
    }
    if (!valid) {
      throw Inputs.invalid("pg_snapshot", text);
    }
    return xmin + ":" + xmax + ":" + running;
  }

  /** A snapshot's xmin, its xmax, and then the transactions in progress. */
  public static List<Long> snapshotIds(String snapshot) {
    return Pattern.compile("[:,]").splitAsStream(snapshot).map(Long::valueOf).toList();
  }

  /** Text with digits may be one of the loose forms that C's {@code strtoul} accepts. */
  private static RuntimeException unusual(String typeName, String text) {
    return text.matches("[a-zA-Z ]*")
        ? Inputs.invalid(typeName, text)
        : new Unsupported("the " + typeName + " input \"" + text + "\"");
  }
}

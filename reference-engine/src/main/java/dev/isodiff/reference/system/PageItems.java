package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.SystemColumn;
import dev.isodiff.reference.mvcc.Infomask;
import dev.isodiff.reference.mvcc.LinePointer;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.mvcc.Xid;
import dev.isodiff.reference.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of {@code heap_page_items} and {@code page_header}. */
final class PageItems {
  static final ViewColumns ITEM =
      new ViewColumns()
          .add(Type.SMALLINT, "lp", "lp_off", "lp_flags", "lp_len")
          .add(Type.XID, "t_xmin", "t_xmax")
          .addUncertain(Type.INTEGER, "t_field3")
          .add(Type.TID, "t_ctid")
          .add(Type.INTEGER, "t_infomask2", "t_infomask")
          .add(Type.SMALLINT, "t_hoff")
          .add(Type.TEXT, "t_bits")
          .add(Type.OID, "t_oid")
          .addUncertain(Type.BYTEA, "t_data");

  static final ViewColumns HEADER =
      new ViewColumns()
          .addUncertain(Type.TEXT, "lsn")
          .addUncertain(Type.SMALLINT, "checksum")
          .addUncertain(Type.SMALLINT, "flags")
          .add(Type.INTEGER, "lower", "upper", "special", "pagesize")
          .add(Type.SMALLINT, "version")
          .add(Type.XID, "prune_xid");

  private static final long LAYOUT_VERSION = 4;
  private static final long NORMAL = 1;
  private static final long REDIRECT = 2;
  private static final long DEAD = 3;

  /** The address that stands for "in another partition" ({@code ItemPointerSetMovedPartitions}). */
  private static final long MOVED_PARTITIONS = 0xFFFF_FFFF_FFFDL;

  private PageItems() {}

  static List<@Nullable Object[]> items(TableDefinition table, Page page) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int number = 1; number <= page.lineCount(); number++) {
      Map<String, Object> values =
          new HashMap<>(Map.of("lp", (long) number, "lp_off", 0L, "lp_flags", 0L, "lp_len", 0L));
      LinePointer line = page.line(number);
      if (line instanceof RowVersion version) {
        describe(table, version, values);
      } else if (line instanceof LinePointer.Redirect redirect) {
        values.put("lp_flags", REDIRECT);
        values.put("lp_off", (long) redirect.line());
      } else if (line == LinePointer.Empty.DEAD) {
        values.put("lp_flags", DEAD);
      }
      rows.add(ITEM.row(values));
    }
    return rows;
  }

  private static void describe(
      TableDefinition table, RowVersion version, Map<String, Object> values) {
    @Nullable Object[] row = version.values();
    int flags = Infomask.of(version);
    StringBuilder present = new StringBuilder();
    for (int position = 0; position < row.length; position++) {
      present.append(row[position] == null ? '0' : '1');
      if (row[position] == null) {
        flags |= Infomask.HAS_NULL;
      } else if (table.column(position).type().hasVariableWidth()) {
        flags |= Infomask.HAS_VARIABLE_WIDTH;
      }
    }
    if ((flags & Infomask.HAS_NULL) != 0) {
      values.put("t_bits", present + "0".repeat(-row.length & 7));
    }
    int header = TableDefinition.headerSize(row);
    values.put("lp_flags", NORMAL);
    values.put("lp_off", (long) version.offset());
    values.put("lp_len", (long) version.size());
    values.put("t_xmin", SystemColumn.XMIN.read(version));
    values.put("t_xmax", SystemColumn.XMAX.read(version));
    values.put(
        "t_field3",
        version.commandIdDiffers()
            ? SystemColumn.unknownCommandId()
            : SystemColumn.CMIN.read(version));
    values.put(
        "t_ctid",
        version.hasMovedPartitions() ? MOVED_PARTITIONS : SystemColumn.addressOf(version.next()));
    values.put("t_infomask2", (long) (flags >>> Short.SIZE | row.length));
    values.put("t_infomask", flags & 0xFFFFL);
    values.put("t_hoff", (long) header);
    values.put("t_data", TupleBytes.of(table, row, version.size() - header));
  }

  static @Nullable Object[] header(Page page) {
    Map<String, Object> values = new HashMap<>();
    for (String column : HEADER.uncertain()) {
      values.put(column, new Unsupported("the column " + column + " of page_header"));
    }
    if (page.lineCount() == 0) {
      throw new Unsupported("page_header of an empty page");
    }
    Xid deleter = page.pruneXid();
    values.put("lower", (long) page.endOfPointers());
    values.put("upper", (long) page.startOfVersions());
    values.put("special", (long) Page.BYTES);
    values.put("pagesize", (long) Page.BYTES);
    values.put("version", LAYOUT_VERSION);
    values.put("prune_xid", deleter == null ? 0 : Integer.toUnsignedLong(deleter.value()));
    return HEADER.row(values);
  }
}

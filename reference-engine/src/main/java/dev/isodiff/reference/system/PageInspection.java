package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.expr.SystemColumn;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Line;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.mvcc.RowVersion;
import dev.isodiff.reference.query.RowFunction;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the extensions {@code pageinspect} and {@code pg_freespacemap} show of a heap. */
public final class PageInspection {
  private static final String PAGEINSPECT = "pageinspect";
  private static final String FREE_SPACE_MAP = "pg_freespacemap";
  public static final Set<String> EXTENSIONS = Set.of(PAGEINSPECT, FREE_SPACE_MAP);

  private static final List<String> ITEM_COLUMNS =
      List.of(
          "lp",
          "lp_off",
          "lp_flags",
          "lp_len",
          "t_xmin",
          "t_xmax",
          "t_field3",
          "t_ctid",
          "t_infomask2",
          "t_infomask",
          "t_hoff",
          "t_bits",
          "t_oid",
          "t_data");
  private static final List<Type> ITEM_TYPES =
      List.of(
          Type.SMALLINT,
          Type.SMALLINT,
          Type.SMALLINT,
          Type.SMALLINT,
          Type.XID,
          Type.XID,
          Type.INTEGER,
          Type.TID,
          Type.INTEGER,
          Type.INTEGER,
          Type.SMALLINT,
          Type.TEXT,
          Type.OID,
          Type.BYTEA);
  private static final Set<String> LACKING_ITEM_COLUMNS =
      Set.of("lp_off", "t_infomask2", "t_infomask", "t_hoff", "t_bits", "t_data");

  private PageInspection() {}

  /** Whether an extension is installed whose other functions we lack. */
  public static boolean isAnyInstalled(Schema schema) {
    return !schema.all(CatalogObject.Extension.class).isEmpty();
  }

  /** {@code heap_page_items(get_raw_page(table, page))}, as one function of those arguments. */
  public static Optional<RowFunction> pageItems(Schema schema) {
    RowFunction.Body body =
        (arguments, context) -> {
          if (!(arguments[0] instanceof String name && arguments[1] instanceof Long number)) {
            return Collections.emptyIterator();
          }
          Heap heap = heapOf(name, (Backend) context);
          if (number < 0 || number >= heap.pageCount()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                number < 0
                    ? "invalid block number"
                    : "block number %s is out of range for relation \"%s\""
                        .formatted(number, SystemFunctions.relationName(name)));
          }
          Page page = heap.page(number.intValue());
          return IntStream.rangeClosed(1, page.lineCount())
              .mapToObj(line -> item(page, line))
              .toList()
              .iterator();
        };
    return ifInstalled(
        PAGEINSPECT,
        schema,
        new RowFunction(
            List.of(Type.TEXT, Type.BIGINT),
            ITEM_COLUMNS,
            ITEM_TYPES,
            LACKING_ITEM_COLUMNS,
            Volatility.VOLATILE,
            body));
  }

  private static @Nullable Object[] item(Page page, int number) {
    Line line = page.line(number);
    long flags =
        line instanceof RowVersion
            ? 1
            : line instanceof Line.Redirect ? 2 : line == Line.Empty.DEAD ? 3 : 0;
    Map<String, Object> values =
        new HashMap<>(Map.of("lp", (long) number, "lp_flags", flags, "lp_len", 0L));
    if (line instanceof RowVersion version) {
      values.put("lp_len", (long) version.size());
      values.put("t_xmin", SystemColumn.XMIN.read(version));
      values.put("t_xmax", SystemColumn.XMAX.read(version));
      values.put("t_field3", SystemColumn.CMIN.read(version));
      values.put("t_ctid", SystemColumn.addressOf(version.next()));
    }
    return ITEM_COLUMNS.stream().map(values::get).toArray();
  }

  /** {@code pg_freespace(table)}. */
  public static Optional<RowFunction> freeSpace(Schema schema) {
    RowFunction.Body body =
        (arguments, context) -> {
          if (!(arguments[0] instanceof String name)) {
            return Collections.emptyIterator();
          }
          Heap heap = heapOf(name, (Backend) context);
          return IntStream.range(0, heap.pageCount())
              .mapToObj(
                  page ->
                      new @Nullable Object[] {(long) page, (long) heap.page(page).recordedRoom()})
              .toList()
              .iterator();
        };
    List<String> names = List.of("blkno", "avail");
    return ifInstalled(
        FREE_SPACE_MAP,
        schema,
        new RowFunction(
            List.of(Type.REGCLASS),
            names,
            List.of(Type.BIGINT, Type.SMALLINT),
            Set.of(),
            Volatility.VOLATILE,
            body));
  }

  /** {@code pg_freespace(table, page)}. */
  public static Optional<Overload> freeSpaceOfPage(Schema schema) {
    SystemFunction body =
        (arguments, backend) -> {
          Heap heap = heapOf((String) arguments[0], backend);
          long page = (Long) arguments[1];
          if (page < 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("invalid block number");
          }
          return page < heap.pageCount() ? (long) heap.page((int) page).recordedRoom() : 0L;
        };
    return ifInstalled(
        FREE_SPACE_MAP,
        schema,
        SystemFunction.define(
            "pg_freespace",
            Volatility.VOLATILE,
            Type.SMALLINT,
            List.of(Type.REGCLASS, Type.BIGINT),
            body));
  }

  static Overload relationSize(String name) {
    return SystemFunction.define(
        name,
        Volatility.VOLATILE,
        Type.BIGINT,
        List.of(Type.REGCLASS),
        (table, backend) -> (long) heapOf((String) table[0], backend).pageCount() * Page.BYTES);
  }

  /** These functions wait for their lock, and give it up again at once. */
  private static Heap heapOf(String regclass, Backend backend) {
    Table table =
        backend.schema().awaitTable(RelationIds.oidOf(regclass, backend), LockMode.ACCESS_SHARE);
    if (table == null) {
      throw new Unsupported("the pages of " + regclass + ", which is not a table");
    }
    return table.heap();
  }

  private static <T> Optional<T> ifInstalled(String extension, Schema schema, T function) {
    return schema.all(CatalogObject.Extension.class).stream()
        .filter(installed -> installed.name().equals(extension))
        .findAny()
        .map(installed -> function);
  }
}

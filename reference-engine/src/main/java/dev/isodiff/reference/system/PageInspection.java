package dev.isodiff.reference.system;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.lock.LockMode;
import dev.isodiff.reference.mvcc.Heap;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.query.TableFunction;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.function.Overload;
import java.util.Collections;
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

  private static final long LAST_BLOCK = 0xFFFF_FFFEL;
  private static final ViewColumns FREE_SPACE =
      new ViewColumns().add(Type.BIGINT, "blkno").add(Type.SMALLINT, "avail");

  private PageInspection() {}

  /** Whether an extension is installed whose other functions we lack. */
  public static boolean isAnyInstalled(CatalogView catalog) {
    return !catalog.all(CatalogObject.Extension.class).isEmpty();
  }

  /** {@code name(get_raw_page(table, page))}, as one function of those two arguments. */
  public static Optional<TableFunction> ofRawPage(String name, CatalogView catalog) {
    boolean header = name.equals("page_header");
    if (!header && !name.equals("heap_page_items")) {
      return Optional.empty();
    }
    TableFunction.Body body =
        (arguments, context) -> {
          if (!(arguments[0] instanceof String relation && arguments[1] instanceof Long number)) {
            return header
                ? Collections.singleton(PageItems.HEADER.row(Map.of())).iterator()
                : Collections.emptyIterator();
          }
          requireBlockNumber(number);
          Table table = open(relation, (Backend) context);
          Page page = pageOf(table, number);
          return header
              ? Collections.singleton(PageItems.header(page)).iterator()
              : PageItems.items(table.definition(), page).iterator();
        };
    ViewColumns columns = header ? PageItems.HEADER : PageItems.ITEM;
    return ifInstalled(
        PAGEINSPECT, catalog, columns.function(List.of(Type.TEXT, Type.BIGINT), body));
  }

  private static Page pageOf(Table table, long number) {
    if (number >= table.heap().pageCount()) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "block number %s is out of range for relation \"%s\"".formatted(number, table.name()));
    }
    Page page = table.heap().page((int) number);
    if (page.versions().stream().anyMatch(each -> table.definition().isToasted(each.values()))) {
      throw new Unsupported("the page of a row so large that PostgreSQL compresses or moves it");
    }
    return page;
  }

  /** {@code pg_freespace(table)}. */
  public static Optional<TableFunction> freeSpace(CatalogView catalog) {
    TableFunction.Body body =
        (arguments, context) -> {
          if (!(arguments[0] instanceof String name)) {
            return Collections.emptyIterator();
          }
          Heap heap = open(name, (Backend) context).heap();
          return IntStream.range(0, heap.pageCount())
              .mapToObj(
                  page -> new @Nullable Object[] {(long) page, (long) heap.recordedFreeSpace(page)})
              .toList()
              .iterator();
        };
    return ifInstalled(FREE_SPACE_MAP, catalog, FREE_SPACE.function(List.of(Type.REGCLASS), body));
  }

  /** {@code pg_freespace(table, page)}. */
  public static Optional<Overload> freeSpaceOfPage(CatalogView catalog) {
    SystemFunction body =
        (arguments, backend) -> {
          Heap heap = open((String) arguments[0], backend).heap();
          long page = (Long) arguments[1];
          requireBlockNumber(page);
          return page < heap.pageCount() ? (long) heap.recordedFreeSpace((int) page) : 0L;
        };
    List<Type> parameters = List.of(Type.REGCLASS, Type.BIGINT);
    return ifInstalled(
        FREE_SPACE_MAP,
        catalog,
        SystemFunction.define(
            "pg_freespace", Volatility.VOLATILE, Type.SMALLINT, parameters, body));
  }

  static Overload relationSize(String name) {
    return SystemFunction.define(
        name,
        Volatility.VOLATILE,
        Type.BIGINT,
        List.of(Type.REGCLASS),
        (table, backend) ->
            (long) open((String) table[0], backend).heap().pageCount() * Page.BYTES);
  }

  private static void requireBlockNumber(long number) {
    if (number < 0 || number > LAST_BLOCK) {
      throw SqlState.INVALID_PARAMETER_VALUE.error("invalid block number");
    }
  }

  /** These functions wait for their lock, and give it up again at once. */
  private static Table open(String regclass, Backend backend) {
    Table table =
        backend.catalog().awaitTable(RegclassCasts.oidOf(regclass, backend), LockMode.ACCESS_SHARE);
    if (table == null) {
      throw new Unsupported("the pages of " + regclass + ", which is not a table");
    }
    return table;
  }

  private static <T> Optional<T> ifInstalled(String extension, CatalogView catalog, T function) {
    return catalog.all(CatalogObject.Extension.class).stream()
        .filter(installed -> installed.name().equals(extension))
        .findAny()
        .map(installed -> function);
  }
}

package dev.isodiff.reference.plan;

import dev.isodiff.reference.catalog.ColumnStatistics;
import dev.isodiff.reference.catalog.Statistics;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.mvcc.Page;
import dev.isodiff.reference.query.RowSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How many pages and rows the planner takes a table to have. Models {@code estimate_rel_size}. */
record TableEstimate(RowSource.TableSource source, double pages, double rows) {
  /** A table that was never vacuumed or analyzed is taken to have at least this many pages. */
  private static final int MIN_UNMEASURED_PAGES = 10;

  private static final int ROW_OVERHEAD = 24 + 4;

  static TableEstimate of(RowSource.TableSource source) {
    TableShape shape = source.shape();
    Statistics known = shape.statistics();
    int pages = known.rows() < 0 ? Math.max(MIN_UNMEASURED_PAGES, shape.pages()) : shape.pages();
    if (known.rows() >= 0 && known.pages() > 0) {
      return new TableEstimate(source, pages, Math.rint(known.rows() / known.pages() * pages));
    }
    int width = ROW_OVERHEAD;
    for (int position : shape.definition().livePositions()) {
      ColumnStatistics column = known.columns().get(position);
      width +=
          column != null
              ? column.width()
              : shape.definition().column(position).type().averageWidth();
    }
    int perPage = Math.max(1, Page.USABLE_BYTES * shape.definition().fillFactor() / 100 / width);
    return new TableEstimate(source, pages, (double) perPage * pages);
  }

  int slot() {
    return source.slot();
  }

  double entriesOf(TableShape.Index index) {
    if (index.definition().predicate().isEmpty()) {
      return rows;
    }
    Statistics known = index.statistics();
    int width =
        ROW_OVERHEAD
            + index.definition().keys().stream()
                .mapToInt(key -> key.key().type().averageWidth())
                .sum();
    int perPage = Page.USABLE_BYTES / width;
    double density =
        known.rows() >= 0 && known.pages() > 1 ? known.rows() / (known.pages() - 1) : perPage;
    return Math.min(rows, Math.rint(density * (index.pages() - 1)));
  }

  double allVisibleFraction() {
    return pages == 0 ? 0 : Math.min(1, source.shape().statistics().allVisiblePages() / pages);
  }

  @Nullable ColumnStatistics statisticsOf(Expr value) {
    return value.stripRelabel() instanceof ColumnRef field
        ? source.shape().statistics().columns().get(field.column())
        : null;
  }

  /** Whether those expressions include the whole of some unique key. */
  boolean isUniqueOn(List<Expr> values) {
    return source.shape().indexes().stream()
        .map(TableShape.Index::definition)
        .filter(index -> index.isUnique() && index.isValid() && index.predicate().isEmpty())
        .anyMatch(
            index ->
                index.keysIn(slot()).stream().allMatch(key -> values.contains(key.stripRelabel())));
  }

  /** The distinct pages that so many fetches at random touch, by Mackert and Lohman's formula. */
  static double pagesTouched(double fetches, double pages) {
    double all = Math.max(1, pages);
    return Math.min(all, Math.ceil(2 * all * fetches / (2 * all + fetches)));
  }
}

package dev.isodiff.reference.plan;

import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.exec.scan.IndexSearch;
import dev.isodiff.reference.exec.scan.ScanKey;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.PredicateProver;
import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The conditions that one index can apply, and the cost of searching it for them. Models {@code
 * match_clauses_to_index} and {@code btcostestimate}.
 */
final class IndexMatch {
  /** What PostgreSQL charges, in operator calls, for each page on the way down the tree. */
  private static final int CALLS_PER_LEVEL = 50;

  private final Planner planner;
  private final TableEstimate table;
  private final int number;
  private final TableShape.Index index;
  private final List<ScanKey> conditions = new ArrayList<>();
  private final List<Expr> applied = new ArrayList<>();

  /** How many of the conditions narrow the walk: those up to a column without an equality. */
  private int bounding;

  private boolean allKeysFixed = true;

  IndexMatch(Planner planner, TableEstimate table, int number, List<Expr> offered) {
    this.planner = planner;
    this.table = table;
    this.number = number;
    this.index = table.source().shape().indexes().get(number);
    List<Expr> keys = index.definition().keysIn(table.slot());
    for (int column = 0; column < keys.size(); column++) {
      ScanKeyMatcher matcher =
          new ScanKeyMatcher(column, keys.get(column).stripRelabel(), table.source().slots());
      boolean fixed = false;
      for (Expr condition : offered) {
        ScanKey match = matcher.match(condition);
        if (match != null) {
          conditions.add(match);
          applied.add(condition);
          fixed |= match.isEquality();
        }
      }
      bounding = allKeysFixed ? conditions.size() : bounding;
      allKeysFixed &= fixed;
    }
  }

  IndexDefinition definition() {
    return index.definition();
  }

  List<Expr> predicate() {
    return definition().predicateIn(table.slot());
  }

  /** The conditions as the query has them. */
  List<Expr> applied() {
    return applied;
  }

  /** Whether a search leaves out any row of the table. */
  boolean narrows() {
    return !conditions.isEmpty() || !definition().predicate().isEmpty();
  }

  IndexSearch search(boolean backward) {
    return new IndexSearch(number, conditions, backward);
  }

  /** The fraction of the table's rows that the search finds. */
  double selectivity() {
    return selectivityOf(applied);
  }

  private double selectivityOf(List<Expr> tests) {
    List<Expr> all = new ArrayList<>(tests);
    predicate().stream()
        .filter(part -> !PredicateProver.impliesAll(applied, List.of(part)))
        .forEach(all::add);
    return planner.selectivity().of(all, table.source().slots());
  }

  /** The cost of one descent from the root. */
  double startup() {
    double entries = table.entriesOf(index);
    double comparisons = entries > 1 ? Math.ceil(CostModel.log2(entries)) : 0;
    return planner.costs().operator * (comparisons + CALLS_PER_LEVEL * (index.height() + 1));
  }

  /** Takes how many times a join will repeat the search, which makes each one cheaper. */
  double total(double loops) {
    double descents = descents();
    double all = table.entriesOf(index);
    boolean findsOne =
        definition().isUnique()
            && allKeysFixed
            && conditions.stream().allMatch(each -> each.form() == ScanKey.Form.COMPARE);
    double found = findsOne ? 1 : selectivityOf(applied.subList(0, bounding)) * table.rows();
    double entries = Math.max(1, Math.min(all, Math.rint(found / descents)));
    double pages = index.pages() > 1 && all > 1 ? Math.ceil(entries * index.pages() / all) : 1;
    if (descents * loops > 1) {
      pages = TableEstimate.pagesTouched(pages * descents * loops, index.pages()) / loops;
    }
    CostModel costs = planner.costs();
    double perEntry = costs.indexEntry + costs.operator * conditions.size();
    return pages * costs.randomPage + descents * (entries * perEntry + startup());
  }

  /** One for each value of an IN list, but no more than one for every three pages. */
  private double descents() {
    double descents = 1;
    for (ScanKey condition : conditions.subList(0, bounding)) {
      if (condition.form() == ScanKey.Form.ANY) {
        descents *= Selectivity.lengthOf(condition.operand());
      }
    }
    return Math.max(1, Math.min(descents, Math.ceil(index.pages() / 3.0)));
  }

  /** One for each index that may be used. The newest index comes first, and so wins a tie. */
  static List<IndexMatch> all(
      Planner planner, TableEstimate table, List<Expr> offered, List<Expr> alsoKnown) {
    List<TableShape.Index> indexes = table.source().shape().indexes();
    WorkMeter.charge(offered.size() + (long) alsoKnown.size());
    List<Expr> known = Stream.concat(offered.stream(), alsoKnown.stream()).toList();
    List<IndexMatch> matches = new ArrayList<>();
    for (int number = indexes.size() - 1; number >= 0; number--) {
      TableShape.Index index = indexes.get(number);
      if (index.searchable()
          && PredicateProver.impliesAll(known, index.definition().predicateIn(table.slot()))) {
        matches.add(new IndexMatch(planner, table, number, offered));
      }
    }
    return matches;
  }
}

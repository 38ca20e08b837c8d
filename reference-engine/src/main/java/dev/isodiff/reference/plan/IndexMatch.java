package dev.isodiff.reference.plan;

import dev.isodiff.reference.catalog.IndexDefinition;
import dev.isodiff.reference.catalog.TableShape;
import dev.isodiff.reference.exec.scan.IndexCondition;
import dev.isodiff.reference.exec.scan.IndexSearch;
import dev.isodiff.reference.expr.ArrayValue;
import dev.isodiff.reference.expr.Condition;
import dev.isodiff.reference.expr.Constant;
import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Implication;
import dev.isodiff.reference.types.Kind;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.function.Comparison;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The conditions that one index can apply, and what searching it for them costs.
 *
 * @param applied the conditions as the query has them
 * @param share of the table's rows, that the search finds
 */
record IndexMatch(
    int number,
    List<IndexCondition> conditions,
    List<Expr> applied,
    double share,
    double startup,
    double total) {

  IndexSearch search(boolean backward) {
    return new IndexSearch(number, conditions, backward);
  }

  /** Takes how many times a join will repeat the search, which makes each one cheaper. */
  static IndexMatch of(
      Planner planner, TableEstimate table, int number, List<Expr> offered, double loops) {
    TableShape.Index index = table.source().shape().indexes().get(number);
    IndexDefinition definition = index.definition();
    BitSet own = table.source().slots();
    List<Expr> keys = definition.keysIn(table.slot());
    List<IndexCondition> conditions = new ArrayList<>();
    List<Expr> applied = new ArrayList<>();
    // Only the conditions up to the first column without an equality narrow the walk.
    List<Expr> bounding = new ArrayList<>();
    boolean stillBounds = true;
    boolean findsOne = definition.isUnique();
    double descents = 1;
    for (int column = 0; column < keys.size(); column++) {
      boolean equal = false;
      for (Expr condition : offered) {
        IndexCondition match = match(condition, column, keys.get(column).bare(), own);
        if (match == null) {
          continue;
        }
        conditions.add(match);
        applied.add(condition);
        equal |= match.isEquality();
        if (stillBounds) {
          bounding.add(condition);
          descents *=
              match.form() == IndexCondition.Form.ANY
                  ? Math.max(1, Selectivity.lengthOf(match.operand()))
                  : 1;
          findsOne &= match.form() == IndexCondition.Form.COMPARE;
        }
      }
      stillBounds &= equal;
    }
    List<Expr> predicate =
        definition.predicateIn(table.slot()).stream()
            .filter(part -> !Implication.holds(applied, List.of(part)))
            .toList();
    Selectivity selectivity = planner.selectivity();
    double predicateShare = selectivity.of(predicate, own);
    descents = Math.max(1, Math.min(descents, Math.ceil(index.pages() * 0.3333333)));
    double all = table.entriesOf(index);
    double found =
        findsOne && stillBounds ? 1 : selectivity.of(bounding, own) * predicateShare * table.rows();
    double entries = Math.max(1, Math.min(all, Math.rint(found / descents)));
    double pages = index.pages() > 1 && all > 1 ? Math.ceil(entries * index.pages() / all) : 1;
    if (descents * loops > 1) {
      pages = TableEstimate.pagesTouched(pages * descents * loops, index.pages()) / loops;
    }
    Costs costs = planner.costs();
    double descent =
        costs.operator * ((all > 1 ? Math.ceil(Costs.log2(all)) : 0) + 50 * (index.height() + 1));
    double perEntry = costs.indexEntry + costs.operator * conditions.size();
    double total = pages * costs.randomPage + descents * (entries * perEntry + descent);
    return new IndexMatch(
        number, conditions, applied, selectivity.of(applied, own) * predicateShare, descent, total);
  }

  private static @Nullable IndexCondition match(Expr condition, int column, Expr key, BitSet own) {
    if (condition.isVolatile()) {
      return null;
    }
    Restriction test = Restriction.of(condition, own);
    if (test != null && test.comparison() != Comparison.NOT_EQUAL && isKey(test.subject(), key)) {
      return new IndexCondition(
          column, IndexCondition.Form.COMPARE, test.comparison(), test.operand());
    }
    if (condition instanceof Condition.Quantified list
        && !list.all()
        && list.operator().comparison() == Comparison.EQUAL
        && isKey(list.left(), key)
        && !list.array().slots().intersects(own)) {
      return new IndexCondition(column, IndexCondition.Form.ANY, Comparison.EQUAL, list.array());
    }
    if (condition instanceof Condition.Is is
        && is.value() == null
        && is.operand().bare().equals(key)) {
      return is.negated()
          ? new IndexCondition(
              column,
              IndexCondition.Form.IS_NOT_NULL,
              Comparison.NOT_EQUAL,
              Constant.nullOf(key.type()))
          : new IndexCondition(
              column, IndexCondition.Form.IS_NULL, Comparison.EQUAL, Constant.nullOf(key.type()));
    }
    boolean isFalse = condition instanceof Condition.Negation not && not.operand().equals(key);
    if (isFalse || condition.equals(key)) {
      return new IndexCondition(
          column,
          IndexCondition.Form.COMPARE,
          Comparison.EQUAL,
          isFalse ? Constant.FALSE : Constant.TRUE);
    }
    return condition instanceof Condition.Junction any && !any.isAnd()
        ? asList(any, column, key, own)
        : null;
  }

  /** {@code a = 1 OR a = 2} is searched as {@code a IN (1, 2)}. */
  private static @Nullable IndexCondition asList(
      Condition.Junction any, int column, Expr key, BitSet own) {
    List<Expr> values = new ArrayList<>();
    for (Expr branch : any.operands()) {
      Restriction test = Restriction.of(branch, own);
      if (test == null || test.comparison() != Comparison.EQUAL || !isKey(test.subject(), key)) {
        return null;
      }
      values.add(test.operand());
    }
    Type type = values.get(0).type().base();
    if (type.isArray() || !values.stream().allMatch(value -> value.type().base().equals(type))) {
      return null;
    }
    return new IndexCondition(
        column, IndexCondition.Form.ANY, Comparison.EQUAL, new ArrayValue(type.array(), values));
  }

  /** A varchar that is compared as char(n) ignores trailing blanks, which its index does not. */
  private static boolean isKey(Expr subject, Expr key) {
    return subject.bare().equals(key) && subject.type().is(Kind.CHAR) == key.type().is(Kind.CHAR);
  }
}

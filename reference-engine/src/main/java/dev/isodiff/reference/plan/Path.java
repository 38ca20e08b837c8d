package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.PlanNode;
import dev.isodiff.reference.expr.OrderKey;
import java.util.List;

/**
 * One way to produce some rows, and what it is thought to cost.
 *
 * @param startup the cost before the first row
 * @param order the order in which the rows come, as far as that is of any use
 */
record Path(PlanNode node, double rows, double startup, double total, List<OrderKey> order) {
  double run() {
    return total - startup;
  }

  Path with(PlanNode other) {
    return new Path(other, rows, startup, total, order);
  }

  Path unordered() {
    return new Path(node, rows, startup, total, List.of());
  }

  /** The cost of fetching only so many rows. */
  double costOfFirst(double wanted) {
    return startup + run() * Math.min(1, wanted / Math.max(1, rows));
  }

  /** How many of the wanted keys, from the first, its rows are sorted by. */
  int sortedKeys(List<OrderKey> wanted) {
    return OrderKey.sharedKeys(order, wanted);
  }

  boolean isSortedBy(List<OrderKey> wanted) {
    return sortedKeys(wanted) == wanted.size();
  }
}

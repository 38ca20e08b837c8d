package dev.isodiff.reference.plan;

import dev.isodiff.reference.exec.SlotSet;
import dev.isodiff.reference.exec.node.Sort;
import dev.isodiff.reference.exec.node.WindowAgg;
import dev.isodiff.reference.expr.OrderKey;
import dev.isodiff.reference.query.QueryBlock;
import java.util.BitSet;
import java.util.List;

/**
 * Sorts the rows for each window in turn, and computes its functions ({@code
 * create_one_window_path}).
 */
final class WindowPlanner {
  private final Planner planner;
  private final List<QueryBlock.WindowClause> windows;

  WindowPlanner(Planner planner, List<QueryBlock.WindowClause> written) {
    this.planner = planner;
    this.windows = written.stream().map(this::prepare).toList();
  }

  private QueryBlock.WindowClause prepare(QueryBlock.WindowClause window) {
    return new QueryBlock.WindowClause(
        window.slot(),
        planner.prepare(window.partition()),
        planner.prepareKeys(window.order()),
        window.frame(),
        window.calls().stream()
            .map(
                each ->
                    new QueryBlock.Aggregate(
                        planner.prepareArguments(each.call()),
                        false,
                        List.of(),
                        planner.prepareIfAny(each.filter())))
            .toList());
  }

  /** The order in which the rows had best arrive. */
  List<OrderKey> inputOrder(List<OrderKey> finalOrder) {
    return windows.isEmpty() ? finalOrder : windows.get(0).sortKeys();
  }

  JoinTreePlanner.Plan plan(JoinTreePlanner.Plan input, List<OrderKey> finalOrder) {
    if (windows.isEmpty()) {
      return input;
    }
    BitSet all = (BitSet) input.slots().clone();
    windows.forEach(window -> all.set(window.slot()));
    PathList paths = new PathList(true);
    input.paths().all().forEach(path -> paths.add(over(path, input.order(), new SlotSet(all))));
    return new JoinTreePlanner.Plan(paths, all, finalOrder);
  }

  private Path over(Path input, List<OrderKey> firstOrder, SlotSet slots) {
    CostModel costs = planner.costs();
    Path path = input;
    boolean first = true;
    for (QueryBlock.WindowClause window : windows) {
      List<OrderKey> keys = window.sortKeys();
      if (!path.isSortedBy(first ? firstOrder : keys)) {
        path =
            costs.sorted(
                path, new Sort(path.node(), slots, keys, Long.MAX_VALUE), keys, Long.MAX_VALUE);
      }
      double perRow = costs.row + costs.operator * (window.calls().size() + keys.size());
      path =
          new Path(
              new WindowAgg(path.node(), slots, window),
              path.rows(),
              path.startup(),
              path.total() + perRow * path.rows(),
              first ? keys : path.order());
      first = false;
    }
    return path;
  }
}

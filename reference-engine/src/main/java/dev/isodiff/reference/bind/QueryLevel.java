package dev.isodiff.reference.bind;

import dev.isodiff.reference.expr.ColumnRef;
import dev.isodiff.reference.expr.FunctionCall;
import dev.isodiff.reference.query.QueryBlock;
import dev.isodiff.reference.sql.tree.Window;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one level of a query collects while its clauses are bound. */
final class QueryLevel {
  final Set<ColumnRef> outerColumns = new LinkedHashSet<>();
  final List<QueryBlock.Aggregate> aggregates = new ArrayList<>();
  final List<FunctionCall> setCalls = new ArrayList<>();
  final List<QueryBlock.WindowClause> windows = new ArrayList<>(0);
  Map<String, Window> namedWindows = Map.of();

  final List<QueryBlock.RowMark> marks = new ArrayList<>();
  private final Map<QueryBlock.Aggregate, Integer> aggregatePositions = new HashMap<>();
  private final BindState binding;
  private final int volatileCallsBefore;
  private int aggregateSlot = -1;
  private int setCallSlot = -1;

  QueryLevel(BindState binding) {
    this.binding = binding;
    this.volatileCallsBefore = binding.volatileCalls;
  }

  int aggregateSlot() {
    if (aggregateSlot < 0) {
      aggregateSlot = binding.newSlot();
    }
    return aggregateSlot;
  }

  ColumnRef add(QueryBlock.Aggregate aggregate) {
    int position = aggregatePositions.computeIfAbsent(aggregate, added -> aggregates.size());
    if (position == aggregates.size()) {
      aggregates.add(aggregate);
    }
    return new ColumnRef(aggregateSlot(), position, aggregate.call().type());
  }

  ColumnRef addSetCall(FunctionCall call) {
    if (setCallSlot < 0) {
      setCallSlot = binding.newSlot();
    }
    if (!setCalls.contains(call)) {
      setCalls.add(call);
    }
    return new ColumnRef(setCallSlot, setCalls.indexOf(call), call.type());
  }

  QueryBlock.@Nullable SetReturningCalls setReturningCalls() {
    return setCalls.isEmpty() ? null : new QueryBlock.SetReturningCalls(setCallSlot, setCalls);
  }

  Volatility volatility() {
    return binding.volatileCalls > volatileCallsBefore ? Volatility.VOLATILE : Volatility.STABLE;
  }
}

package dev.isodiff.reference.bind;

import dev.isodiff.reference.expr.Field;
import dev.isodiff.reference.expr.Invoke;
import dev.isodiff.reference.query.Block;
import dev.isodiff.reference.types.Volatility;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one level of a query collects while its clauses are bound. */
final class Level {
  final Set<Field> outerFields = new LinkedHashSet<>();
  final List<Block.Aggregate> aggregates = new ArrayList<>();
  final List<Invoke> setCalls = new ArrayList<>();
  final List<Block.RowMark> marks = new ArrayList<>();
  private final Map<Block.Aggregate, Integer> aggregatePositions = new HashMap<>();
  private final Binding binding;
  private final int volatileCallsBefore;
  private int aggregateSlot = -1;
  private int expansionSlot = -1;

  Level(Binding binding) {
    this.binding = binding;
    this.volatileCallsBefore = binding.volatileCalls;
  }

  int aggregateSlot() {
    if (aggregateSlot < 0) {
      aggregateSlot = binding.newSlot();
    }
    return aggregateSlot;
  }

  Field add(Block.Aggregate aggregate) {
    int position = aggregatePositions.computeIfAbsent(aggregate, added -> aggregates.size());
    if (position == aggregates.size()) {
      aggregates.add(aggregate);
    }
    return new Field(aggregateSlot(), position, aggregate.call().type());
  }

  Field addSetCall(Invoke call) {
    if (expansionSlot < 0) {
      expansionSlot = binding.newSlot();
    }
    if (!setCalls.contains(call)) {
      setCalls.add(call);
    }
    return new Field(expansionSlot, setCalls.indexOf(call), call.type());
  }

  Block.@Nullable Expansion expansion() {
    return setCalls.isEmpty() ? null : new Block.Expansion(expansionSlot, setCalls);
  }

  Volatility volatility() {
    return binding.volatileCalls > volatileCallsBefore ? Volatility.VOLATILE : Volatility.STABLE;
  }
}

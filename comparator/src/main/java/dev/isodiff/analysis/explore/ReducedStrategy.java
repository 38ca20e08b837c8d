package dev.isodiff.analysis.explore;

import dev.isodiff.analysis.explore.search.Coverage;
import dev.isodiff.analysis.explore.search.CoveredOrder;
import dev.isodiff.analysis.explore.search.ReducedSearch;
import java.util.List;
import java.util.OptionalDouble;

/** Covers every order with a {@link ReducedSearch}. */
record ReducedStrategy(ReducedSearch<OutcomeTable.Entry> search) implements SearchStrategy {

  @Override
  public void work() throws InterruptedException {
    search.work();
  }

  @Override
  public Coverage<OutcomeTable.Entry> coverage() {
    return search.coverage();
  }

  @Override
  public boolean isComplete(Coverage<OutcomeTable.Entry> coverage) {
    return coverage.switches().isEmpty();
  }

  @Override
  public OptionalDouble progress() {
    return OptionalDouble.empty();
  }

  @Override
  public List<CoveredOrder<OutcomeTable.Entry>> simplest() {
    return search.simplest(SIMPLEST);
  }
}

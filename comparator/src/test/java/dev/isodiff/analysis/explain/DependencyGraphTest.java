package dev.isodiff.analysis.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.Dependencies.Basis;
import dev.isodiff.reference.Dependencies.Edge;
import dev.isodiff.reference.Dependencies.Kind;
import dev.isodiff.reference.Dependencies.Node;
import dev.isodiff.reference.Dependencies.RowChange;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.run.Trace;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edges are made up, since no run of the reference engine gives G0 or G1c. */
class DependencyGraphTest {
  private static final VirtualXid A = new VirtualXid("A", 1, 1);
  private static final VirtualXid B = new VirtualXid("B", 1, 2);

  @ParameterizedTest
  @CsvSource({
    "WRITE_WRITE, WRITE_WRITE, ITEM, G0",
    "WRITE_WRITE, WRITE_READ, ITEM, G1c",
    "WRITE_READ, WRITE_READ, ITEM, G1c",
    "WRITE_WRITE, READ_WRITE, ITEM, G-single",
    "WRITE_READ, READ_WRITE, ENTERED, G-single",
    "READ_WRITE, READ_WRITE, ITEM, G2-item",
    "READ_WRITE, READ_WRITE, ENTERED, G2"
  })
  void aCycleIsNamedByItsEdges(Kind there, Kind back, Basis basisBack, String code) {
    Dependencies found =
        new Dependencies(
            List.of(new Node(A, List.of()), new Node(B, List.of())),
            List.of(edge(A, B, there, Basis.ITEM), edge(B, A, back, basisBack)),
            List.of());
    Trace.Ran noSteps =
        new Trace.Ran(List.of(), new TreeMap<>(), Optional.empty(), false, Optional.empty());

    assertThat(new DependencyGraph(found, noSteps).cycle().map(cycle -> cycle.anomaly().code()))
        .contains(code);
  }

  private static Edge edge(VirtualXid from, VirtualXid to, Kind kind, Basis basis) {
    RowChange change = new RowChange("t", Optional.empty(), Optional.of(List.of("1")));
    return new Edge(from, from.firstStep(), to, to.firstStep(), kind, basis, change);
  }
}

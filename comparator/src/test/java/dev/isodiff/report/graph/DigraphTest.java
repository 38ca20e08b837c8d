package dev.isodiff.report.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.report.graph.Drawing.Arrow;
import dev.isodiff.report.graph.Drawing.Disc;
import dev.isodiff.report.graph.Drawing.Point;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigraphTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 40})
  void nodesKeepApartAndInsideThePicture(int count) {
    Drawing drawing = new Digraph("", nodes(count), List.of()).draw();

    assertThat(drawing.discs()).hasSize(count);
    for (Disc disc : drawing.discs()) {
      assertThat(disc.centre().x() - drawing.corner().x())
          .isBetween(disc.radius(), drawing.width() - disc.radius());
      assertThat(disc.centre().y() - drawing.corner().y())
          .isBetween(disc.radius(), drawing.height() - disc.radius());
      assertThat(drawing.discs())
          .filteredOn(other -> distance(disc.centre(), other.centre()) < 3 * disc.radius())
          .containsExactly(disc);
    }
  }

  @Test
  void oppositeEdgesBendApartAndTheMarkedOneLiesOnTop() {
    List<Digraph.Edge> edges =
        List.of(new Digraph.Edge(0, 1, "x", "", true), new Digraph.Edge(1, 0, "y", "", false));

    List<Arrow> arrows = new Digraph("", nodes(2), edges).draw().arrows();

    assertThat(arrows).map(Arrow::label).containsExactly("y", "x");
    assertThat(distance(arrows.get(0).labelCentre(), arrows.get(1).labelCentre()))
        .isGreaterThan(30);
  }

  private static List<Digraph.Node> nodes(int count) {
    return IntStream.range(0, count).mapToObj(n -> new Digraph.Node("T" + n, n)).toList();
  }

  private static double distance(Point one, Point other) {
    return Math.hypot((double) one.x() - other.x(), (double) one.y() - other.y());
  }
}

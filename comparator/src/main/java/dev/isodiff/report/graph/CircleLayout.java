package dev.isodiff.report.graph;

import dev.isodiff.report.Text;
import dev.isodiff.report.graph.Digraph.Edge;
import dev.isodiff.report.graph.Digraph.Node;
import dev.isodiff.report.graph.Drawing.Arrow;
import dev.isodiff.report.graph.Drawing.Disc;
import dev.isodiff.report.graph.Drawing.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;

/** Puts the nodes on a circle, and bends two opposite edges apart. Lengths are in pixels. */
final class CircleLayout {
  private static final int LONGEST_NODE_LABEL = 10;
  private static final int LONGEST_EDGE_LABEL = 16;
  private static final double CHARACTER_WIDTH = 8;
  private static final double SMALLEST_NODE_RADIUS = 21;
  private static final double SMALLEST_GAP = 104;
  private static final double SMALLEST_CIRCLE_RADIUS = 110;
  private static final double BEND = 52;
  private static final double HEAD_LENGTH = 12;
  private static final double HEAD_HALF_WIDTH = 5;
  private static final double MARGIN = 12;

  /** With more edges than this, labels would hide each other: only marked edges keep theirs. */
  private static final int MOST_LABELLED_EDGES = 12;

  private record Vector(double x, double y) {
    Vector plus(Vector other, double times) {
      return new Vector(x + other.x * times, y + other.y * times);
    }

    Vector between(Vector other, double share) {
      return plus(other.plus(this, -1), share);
    }

    Vector directionTo(Vector other) {
      double length = Math.hypot(other.x - x, other.y - y);
      return new Vector((other.x - x) / length, (other.y - y) / length);
    }

    Vector turnedLeft() {
      return new Vector(y, -x);
    }

    Point rounded() {
      return new Point(Math.round(x), Math.round(y));
    }
  }

  private final Digraph graph;
  private final double nodeRadius;
  private final List<Point> extremes = new ArrayList<>();

  CircleLayout(Digraph graph) {
    this.graph = graph;
    int longest = graph.nodes().stream().mapToInt(node -> labelOf(node).length()).max().orElse(0);
    nodeRadius = Math.max(SMALLEST_NODE_RADIUS, (longest + 2) * CHARACTER_WIDTH / 2);
  }

  Drawing draw() {
    List<Disc> discs = new ArrayList<>();
    for (Node node : graph.nodes()) {
      Vector centre = centre(discs.size());
      discs.add(new Disc(labelOf(node), node.colour(), centre.rounded(), Math.round(nodeRadius)));
      makeRoom(centre, nodeRadius, nodeRadius);
    }
    // The marked edges come last, so that they lie on top.
    List<Arrow> arrows =
        graph.edges().stream().sorted(Comparator.comparing(Edge::marked)).map(this::arrow).toList();
    makeRoom(new Vector(0, 0), 0, 0);
    LongSummaryStatistics across = extremes.stream().mapToLong(Point::x).summaryStatistics();
    LongSummaryStatistics down = extremes.stream().mapToLong(Point::y).summaryStatistics();
    return new Drawing(
        graph.description(),
        new Point(across.getMin(), down.getMin()),
        across.getMax() - across.getMin(),
        down.getMax() - down.getMin(),
        discs,
        arrows);
  }

  /** The first two nodes stand level at the top, so the first edge reads left to right. */
  private Vector centre(int node) {
    int count = graph.nodes().size();
    if (count == 1) {
      return new Vector(0, 0);
    }
    double half = Math.PI / count;
    double radius =
        Math.max(SMALLEST_CIRCLE_RADIUS, (nodeRadius + SMALLEST_GAP / 2) / Math.sin(half));
    double angle = (2 * node - 1) * half;
    return new Vector(radius * Math.sin(angle), -radius * Math.cos(angle));
  }

  private Arrow arrow(Edge edge) {
    Vector from = centre(edge.from());
    Vector to = centre(edge.to());
    boolean opposed =
        graph.edges().stream()
            .anyMatch(back -> back.from() == edge.to() && back.to() == edge.from());
    Vector control =
        from.between(to, 0.5).plus(from.directionTo(to).turnedLeft(), opposed ? BEND : 0);
    Vector start = from.plus(from.directionTo(control), nodeRadius);
    Vector backwards = to.directionTo(control);
    Vector tip = to.plus(backwards, nodeRadius + 2);
    Vector end = tip.plus(backwards, HEAD_LENGTH);
    Vector left = end.plus(backwards.turnedLeft(), HEAD_HALF_WIDTH);
    Vector right = end.plus(backwards.turnedLeft(), -HEAD_HALF_WIDTH);

    // Edges across the circle meet in its middle, so their labels keep away from there.
    int apart = Math.abs(edge.from() - edge.to());
    double share = apart == 1 || apart == graph.nodes().size() - 1 ? 0.5 : 0.3;
    Vector middle = start.between(control, share).between(control.between(end, share), share);
    boolean labelled = edge.marked() || graph.edges().size() <= MOST_LABELLED_EDGES;
    String label = labelled ? Text.abridged(edge.label(), LONGEST_EDGE_LABEL) : "";
    makeRoom(middle, label.length() * CHARACTER_WIDTH / 2, CHARACTER_WIDTH);
    return new Arrow(
        "M" + start.rounded() + " Q" + control.rounded() + " " + end.rounded(),
        tip.rounded() + " " + left.rounded() + " " + right.rounded(),
        label,
        middle.rounded(),
        edge.detail(),
        edge.marked());
  }

  private void makeRoom(Vector centre, double halfWidth, double halfHeight) {
    Vector reach = new Vector(halfWidth + MARGIN, halfHeight + MARGIN);
    extremes.add(centre.plus(reach, -1).rounded());
    extremes.add(centre.plus(reach, 1).rounded());
  }

  private static String labelOf(Node node) {
    return Text.abridged(node.label(), LONGEST_NODE_LABEL);
  }
}

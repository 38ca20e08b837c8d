package dev.isodiff.report.graph;

import java.util.List;

/**
 * A graph to draw.
 *
 * @param description the picture in words, for those who cannot see it
 * @param nodes drawn clockwise in this order
 * @param edges at most one from a node to each other node
 */
public record Digraph(String description, List<Node> nodes, List<Edge> edges) {
  public Digraph {
    nodes = List.copyOf(nodes);
    edges = List.copyOf(edges);
  }

  /**
   * A node.
   *
   * @param colour the place of its session among the sessions, from 0
   */
  public record Node(String label, int colour) {}

  /**
   * An arrow between two nodes, which are given by their place in the list.
   *
   * @param detail what a pointer resting on it shows
   * @param marked whether it belongs to the cycle that the reader should see
   */
  public record Edge(int from, int to, String label, String detail, boolean marked) {
    public Edge {
      if (from == to) {
        throw new IllegalArgumentException("an edge needs two nodes");
      }
    }
  }

  public Drawing draw() {
    return new CircleLayout(this).draw();
  }
}

package dev.isodiff.report.graph;

import java.util.List;

/** A graph with everything in its place, in SVG's coordinates. */
public record Drawing(
    String description,
    Point corner,
    long width,
    long height,
    List<Disc> discs,
    List<Arrow> arrows) {

  /** A point, to the nearest pixel. */
  public record Point(long x, long y) {
    @Override
    public String toString() {
      return x + "," + y;
    }
  }

  /** A node. */
  public record Disc(String label, int colour, Point centre, long radius) {}

  /**
   * An edge.
   *
   * @param path the line, as path data
   * @param head the corners of the arrowhead
   */
  public record Arrow(
      String path, String head, String label, Point labelCentre, String detail, boolean marked) {}
}

package dev.isodiff.analysis.explain;

import java.util.List;

/**
 * Transactions each of which has to come before the next, and the last before the first.
 *
 * @param anomaly its class, after Adya
 */
public record Cycle(Anomaly anomaly, List<DependencyEdge> edges) {
  /** The classes of cycle, gravest first. */
  public enum Anomaly {
    G0("G0"),
    G1C("G1c"),
    G_SINGLE("G-single"),
    G2_ITEM("G2-item"),
    G2("G2");

    private final String code;

    Anomaly(String code) {
      this.code = code;
    }

    public String code() {
      return code;
    }
  }
}

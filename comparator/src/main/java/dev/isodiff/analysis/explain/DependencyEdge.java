package dev.isodiff.analysis.explain;

import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.VirtualXid;
import java.util.Optional;

/**
 * An edge of the dependency graph: one reason why a transaction has to come before another.
 *
 * @param evidence empty if it is only that one session ran them in that order
 */
public record DependencyEdge(VirtualXid from, VirtualXid to, Optional<Dependencies.Edge> evidence) {
  /**
   * The kinds of edge, strongest first: a cycle of stronger edges is a more severe anomaly. The
   * last two are rw edges.
   */
  public enum Strength {
    WRITE,
    READ,
    SESSION,
    MISSED_ITEM,
    MISSED_PREDICATE
  }

  public Strength strength() {
    return evidence
        .map(
            edge ->
                switch (edge.kind()) {
                  case WRITE_WRITE -> Strength.WRITE;
                  case WRITE_READ -> Strength.READ;
                  case READ_WRITE ->
                      isPredicate() ? Strength.MISSED_PREDICATE : Strength.MISSED_ITEM;
                })
        .orElse(Strength.SESSION);
  }

  public boolean isPredicate() {
    return evidence.filter(edge -> edge.basis() != Dependencies.Basis.ITEM).isPresent();
  }

  boolean isWithin(Strength mildest) {
    return strength().compareTo(mildest) <= 0;
  }
}

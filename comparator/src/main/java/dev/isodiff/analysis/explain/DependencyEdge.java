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
   * The kinds of edge, ordered by the anomaly that a cycle of them makes, gravest first. The last
   * two are rw edges.
   */
  public enum Severity {
    WRITE,
    READ,
    SESSION,
    MISSED_ITEM,
    MISSED_PREDICATE
  }

  public Severity severity() {
    return evidence
        .map(
            edge ->
                switch (edge.kind()) {
                  case WRITE_WRITE -> Severity.WRITE;
                  case WRITE_READ -> Severity.READ;
                  case READ_WRITE ->
                      isPredicate() ? Severity.MISSED_PREDICATE : Severity.MISSED_ITEM;
                })
        .orElse(Severity.SESSION);
  }

  public boolean isPredicate() {
    return evidence.filter(edge -> edge.basis() != Dependencies.Basis.ITEM).isPresent();
  }

  boolean isWithin(Severity mildest) {
    return severity().compareTo(mildest) <= 0;
  }
}

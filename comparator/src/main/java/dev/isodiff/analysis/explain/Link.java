package dev.isodiff.analysis.explain;

import dev.isodiff.reference.Actor;
import dev.isodiff.reference.Dependencies;
import java.util.Optional;

/**
 * One reason why a transaction has to come before another.
 *
 * @param evidence empty if it is only that one session ran them in that order
 */
public record Link(Actor from, Actor to, Optional<Dependencies.Edge> evidence) {
  /** The kinds of link, from the one that makes the gravest cycle to the mildest. */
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

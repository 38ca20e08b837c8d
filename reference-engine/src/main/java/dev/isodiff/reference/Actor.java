package dev.isodiff.reference;

import dev.isodiff.reference.history.Participant;

/**
 * A transaction, whether or not it has an id.
 *
 * @param number which of its session's transactions it is
 */
public record Actor(String session, int number, int firstStep) {
  static Actor of(Participant participant) {
    return new Actor(participant.session(), participant.number(), participant.steps().first());
  }
}

package dev.isodiff.application;

import java.util.List;

/** The application did something that leaves its safety unknown. The message says what to do. */
public final class UncontrolledException extends RuntimeException {
  private final transient List<CallTrace> steps;

  public UncontrolledException(String message, List<CallTrace> steps) {
    super(message);
    this.steps = List.copyOf(steps);
  }

  /** The run in which it happened, as far as it came. */
  public List<CallTrace> steps() {
    return steps;
  }
}

package dev.isodiff.analysis.explore.search;

/** The reduced search cannot go on, so every order has to be run. */
public final class IrreducibleException extends RuntimeException {
  /** Why not. */
  public enum Reason {
    CONTRADICTED("a step did not do what it had done before in the same state"),
    NO_GAIN("almost every order of these steps leads to a state of its own"),
    TOO_MANY_STATES("there are too many states to keep");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  private final Reason reason;

  public IrreducibleException(Reason reason) {
    super(reason.words());
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}

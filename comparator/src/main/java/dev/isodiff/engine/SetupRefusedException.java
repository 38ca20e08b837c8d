package dev.isodiff.engine;

/** An engine did not accept a statement of the set-up. */
public final class SetupRefusedException extends Exception {
  private final int index;
  private final transient Result result;

  /** Says that the statement at that index, counted from 0, failed or is unsupported. */
  public SetupRefusedException(int index, Result result) {
    super("set-up statement " + (index + 1) + " was refused: " + result);
    this.index = index;
    this.result = result;
  }

  public int index() {
    return index;
  }

  public Result result() {
    return result;
  }
}

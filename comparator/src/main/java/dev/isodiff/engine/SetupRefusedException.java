package dev.isodiff.engine;

/** An engine did not accept a statement of the set-up, or refused the script before it ran. */
public final class SetupRefusedException extends Exception {
  private final int index;
  private final transient Result result;

  /**
   * Says that a statement failed or is unsupported.
   *
   * @param index counted from 0, through the set-up and on through the script's other statements
   */
  public SetupRefusedException(int index, Result result) {
    super("statement " + (index + 1) + " was refused: " + result);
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

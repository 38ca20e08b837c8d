package dev.isodiff.analysis.verdict;

/** Why a replay may differ from a run although nothing went wrong, or cannot be made at all. */
public enum UndecidedReason {
  UNSUPPORTED("the result of a statement is not known"),
  UNSTEADY("a result depends on chance, or on which values were generated"),
  GENERATED_ORDER(
      "a result depends on the order of generated keys or times, which a replay changes"),
  COARSE_CLOCK("times in whole seconds tell the steps apart, and a replay does not repeat them"),
  SEQUENCES("a step creates or sets a sequence, so its numbers cannot be told from data"),
  LOCK_DEPENDENT("a result depends on the locks of other sessions, and a serial run has none"),
  SEES_SERVER("a statement looks at the server's own state, which a replay does not repeat"),
  ROW_ORDER("a result depends on the order in which rows are stored"),
  OUTLIVES_ROLLBACK("a transaction that did not commit may have left something behind"),
  UNCLEAR_BOUNDARIES("it is not clear where a transaction ends"),
  ENDS_SESSION("a session is cancelled or ended from outside, which a replay does not repeat"),
  TOO_MANY_ORDERS("there are too many serial orders to try");

  private final String words;

  UndecidedReason(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}

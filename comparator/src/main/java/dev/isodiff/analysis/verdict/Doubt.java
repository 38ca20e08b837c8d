package dev.isodiff.analysis.verdict;

/** Why a replay may differ from a run although nothing went wrong, or cannot be made at all. */
public enum Doubt {
  UNSUPPORTED("the result of a statement is not known"),
  UNSTABLE_VALUES("clock values, random values and transaction ids differ in every replay"),
  SEQUENCES("a sequence gives other values in a replay"),
  LOCK_DEPENDENT("a result depends on the locks of other sessions, and a serial run has none"),
  SEES_SERVER("a statement looks at the server's own state, which a replay does not repeat"),
  ROW_ORDER("a result depends on the order in which rows are stored"),
  OUTLIVES_ROLLBACK("a transaction that did not commit may have left something behind"),
  UNCLEAR_BOUNDARIES("it is not clear where a transaction ends"),
  TOO_MANY_ORDERS("there are too many serial orders to try");

  private final String words;

  Doubt(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}

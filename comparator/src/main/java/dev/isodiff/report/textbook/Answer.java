package dev.isodiff.report.textbook;

/** The answer to a question about a schedule or a run. */
public enum Answer {
  YES("yes", "good"),
  NO("no", "bad"),
  UNKNOWN("undecided", "unknown");

  private final String word;
  private final String tone;

  Answer(String word, String tone) {
    this.word = word;
    this.tone = tone;
  }

  public static Answer of(boolean yes) {
    return yes ? YES : NO;
  }

  public String word() {
    return word;
  }

  /** The page's name for its colour and sign. */
  public String tone() {
    return tone;
  }
}

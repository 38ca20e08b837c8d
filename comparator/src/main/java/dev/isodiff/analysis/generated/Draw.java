package dev.isodiff.analysis.generated;

/**
 * One generated value: a number from a sequence, a random value, a reading of the clock or a
 * transaction id.
 *
 * @param identity equal for two cells of a run that hold the same draw; empty where that cannot be
 *     told, as for two readings of a clock that counts whole seconds
 * @param lead for a reading of the clock, how far it lies ahead of the time when it was taken
 */
public record Draw(Source source, String identity, Lead lead) {
  /** Where a value comes from. */
  public enum Source {
    SEQUENCE,
    RANDOM,
    CLOCK,
    TRANSACTION_ID
  }

  /**
   * The bounds, in milliseconds, of what was added to the clock: about an hour for {@code now() +
   * interval '1 hour'}. They are as far apart as the run was long.
   */
  public record Lead(long least, long most) {
    static final Lead NONE = new Lead(0, 0);

    public boolean overlaps(Lead other) {
      return least <= other.most && other.least <= most;
    }
  }

  Draw(Source source, String identity) {
    this(source, identity, Lead.NONE);
  }
}

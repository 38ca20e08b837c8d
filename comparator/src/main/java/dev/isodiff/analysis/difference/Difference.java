package dev.isodiff.analysis.difference;

/** One place where two traces of the same script disagree. */
public sealed interface Difference {
  Rank rank();

  /** How much a difference matters to an application, gravest first. */
  enum Rank {
    /** Other rows, another count or other final tables, with no error to warn anybody. */
    DATA,
    /** One engine fails where the other does not, or fails in another way. */
    ERROR,
    /** The same result, after another wait. */
    WAIT
  }

  /** The step with that number ended differently. */
  record AtStep(int step, Rank rank) implements Difference {}

  /** The table, named in lower case, ended with other rows or exists on one side only. */
  record InTable(String table) implements Difference {
    @Override
    public Rank rank() {
      return Rank.DATA;
    }
  }
}

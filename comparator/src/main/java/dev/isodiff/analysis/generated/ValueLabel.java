package dev.isodiff.analysis.generated;

import java.util.List;

/** What is known of a value that another run of the same steps would not give again. */
public sealed interface ValueLabel {
  /**
   * It is made of draws and steady text.
   *
   * @param template the value with {@link #HOLE} in place of each draw
   */
  record Drawn(String template, List<Draw> draws) implements ValueLabel {
    /** A number, so that JSON stays JSON. */
    public static final String HOLE = "0";

    public Drawn {
      draws = List.copyOf(draws);
    }

    /** Whether the draws of both stand in the same places. */
    public boolean hasLayoutOf(Drawn other) {
      return template.replace(" ", "").equals(other.template.replace(" ", ""));
    }
  }

  /**
   * It changes from run to run, and no source explains how.
   *
   * @param mayBeNull whether it was NULL in one of them
   */
  record Unexplained(boolean mayBeNull) implements ValueLabel {}
}

package dev.isodiff.scenario.dump;

import dev.isodiff.scenario.RawBytes;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A scenario's text, parted into the dumps that stand in it and the rest.
 *
 * @param rest the text with each line of a dump made empty
 */
public record InlineDumps(String rest, List<Found> dumps) {
  private static final int LONGEST_SHOWN = 50_000;

  /**
   * One of the dumps.
   *
   * @param brackets what stands between the brackets of its {@code -- begin dump} line, if any
   * @param ownSession false for a lone statement with lines of data, in a set-up written by hand
   */
  public record Found(
      CutDump cut, int firstLine, int lastLine, Optional<String> brackets, boolean ownSession) {}

  /** Takes a test of whether a comment's text speaks of a session. */
  public static InlineDumps in(String file, String text, Predicate<String> namesSession) {
    return new DumpFinder(file, text, namesSession).findAll();
  }

  public boolean cover(int line) {
    int low = 0;
    int high = dumps.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (dumps.get(middle).lastLine() < line) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < dumps.size() && dumps.get(low).firstLine() <= line;
  }

  /** The whole text if it is fit to be shown, and else the rest with a note for each dump. */
  public String abridge(String whole) {
    if (dumps.isEmpty() || (whole.length() <= LONGEST_SHOWN && RawBytes.firstIn(whole) < 0)) {
      return whole;
    }
    return "-- The dump in this file is not shown.\n"
        + rest.strip().replaceAll("\n{3,}+", "\n\n")
        + "\n";
  }

  /** The same dumps, in a text that has been rewritten line for line. */
  public InlineDumps withRest(String rewritten) {
    return new InlineDumps(rewritten, dumps);
  }
}

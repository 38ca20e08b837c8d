package dev.isodiff.scenario;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
public final class Spelling {
  private static final int LONG_WORD = 8;
  private static final int LONGEST_QUOTATION = 60;

  private Spelling() {}

  /** The known word that is one slip of the keyboard away, or two if it is long. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    return known.stream()
        .filter(candidate -> Math.abs(candidate.length() - word.length()) <= 2)
        .filter(candidate -> slips(word, candidate) <= (candidate.length() < LONG_WORD ? 1 : 2))
        .min(Comparator.comparingInt(candidate -> slips(word, candidate)));
  }

  /** A user's words as a message quotes them: on one line, short, and harmless to a terminal. */
  public static String quote(String text) {
    String shown =
        text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  /** Letters added, dropped, changed or swapped with a neighbour. */
  private static int slips(String typed, String meant) {
    String from = typed.toLowerCase(Locale.ROOT);
    String to = meant.toLowerCase(Locale.ROOT);
    int[][] slips = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          slips[i][j] = i + j;
          continue;
        }
        int changed = slips[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        slips[i][j] = Math.min(changed, Math.min(slips[i - 1][j], slips[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
        }
      }
    }
    return slips[from.length()][to.length()];
  }
}

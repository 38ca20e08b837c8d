package dev.isodiff.reference.types.text;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * The regular expressions on which Java's engine agrees with PostgreSQL's.
 *
 * <p>They agree on whether there is a match. On which text matches, PostgreSQL takes the longest
 * and Java the first that it tries; these are the same if there is no alternation, no repeated
 * group and no lazy quantifier.
 */
public final class Regex {
  private static final int MAX_REPEATS = 255;
  private static final int MAX_READS = 20_000_000;

  /**
   * Matches anywhere and consumes nothing, but makes Java ask for the text's length. One opens each
   * group, so that backtracking is metered even where it reads no character. One opens the pattern,
   * which keeps Java from preparing a long literal for searching, in quadratic time.
   */
  private static final String TICK = "(?=)";

  private static final Pattern QUANTIFIER =
      Pattern.compile("(?:[*+?]|\\{(\\d{1,3})(?:,(\\d{0,3}))?})(\\??)");
  private static final Pattern BRACKET_ITEM =
      Pattern.compile(
          "\\[:(alpha|digit|alnum|upper|lower|space|punct|blank):]|\\\\[dswnt\\p{Punct}]"
              + "|[^\\[\\]\\\\-]-[^\\[\\]\\\\-]|[^\\[\\]\\\\-]|(?<=\\[|\\[\\^)-(?!-)|-(?=])");

  private final String source;
  private final StringBuilder translated = new StringBuilder(TICK);
  private final Pattern pattern;
  private int at;
  private boolean findsLongest = true;

  public Regex(String source, boolean ignoreCase) {
    this.source = source;
    while (at < source.length()) {
      WorkMeter.charge(4 * WorkMeter.NODE);
      quantifier(atom());
    }
    try {
      int flags = Pattern.DOTALL | (ignoreCase ? Pattern.CASE_INSENSITIVE : 0);
      pattern = Pattern.compile(translated.toString(), flags);
    } catch (PatternSyntaxException e) {
      // This is also how Java reports that its stack overflowed.
      throw Unsupported.outOfStack(description());
    }
  }

  public boolean occursIn(String text) {
    try {
      return pattern.matcher(new Metered(text)).useTransparentBounds(true).find();
    } catch (StackOverflowError e) {
      // Java recurses for each repeat of a group.
      throw Unsupported.outOfStack(description());
    }
  }

  /** A matcher whose matches and groups are those of PostgreSQL. */
  public Matcher locateIn(String text) {
    if (!findsLongest || Strings.length(text) != text.length()) {
      throw unsupported();
    }
    return pattern.matcher(new Metered(text)).useTransparentBounds(true);
  }

  /** Translates one item, and tells whether a quantifier may follow it. */
  private boolean atom() {
    int c = source.codePointAt(at);
    at += Character.charCount(c);
    switch (c) {
      case '*', '+', '?', '{' -> throw unsupported();
      case '(' -> {
        boolean plain = source.startsWith("?:", at);
        at += plain ? 2 : 0;
        translated.append(plain ? "(?:" : "(").append(TICK);
      }
      case '|' -> {
        findsLongest = false;
        translated.append('|');
      }
      case ')', '.', '^' -> translated.appendCodePoint(c);
      case '$' -> translated.append("\\z");
      case '[' -> brackets();
      case '\\' -> escape();
      default -> literal(c);
    }
    return "(|^$".indexOf(c) < 0;
  }

  private void escape() {
    if (at == source.length() || !source.substring(at, at + 1).matches("[dswDSWnrt \\p{Punct}]")) {
      throw unsupported();
    }
    translated.append('\\').append(source.charAt(at++));
  }

  private void literal(int c) {
    translated.append("\\x{").append(Integer.toHexString(c)).append('}');
  }

  private void brackets() {
    boolean negated = source.startsWith("^", at);
    at += negated ? 1 : 0;
    translated.append(negated ? "[^" : "[");
    do {
      Matcher item =
          BRACKET_ITEM.matcher(source).region(at, source.length()).useTransparentBounds(true);
      if (!item.lookingAt()) {
        throw unsupported();
      }
      String text = item.group();
      if (item.group(1) != null) {
        translated.append("\\p{").append(Strings.upper(text.substring(2, 3)));
        translated.append(item.group(1).substring(1)).append('}');
      } else if (text.startsWith("\\")) {
        translated.append(text);
      } else {
        literal(text.codePointAt(0));
        if (Strings.length(text) > 1) {
          translated.append('-');
          literal(text.codePointBefore(text.length()));
        }
      }
      at = item.end();
    } while (!source.startsWith("]", at));
    at++;
    translated.append(']');
  }

  private void quantifier(boolean allowed) {
    Matcher quantifier = QUANTIFIER.matcher(source).region(at, source.length());
    if (!allowed || !quantifier.lookingAt()) {
      return;
    }
    for (int group = 1; group <= 2; group++) {
      String bound = quantifier.group(group);
      if (bound != null && !bound.isEmpty() && Integer.parseInt(bound) > MAX_REPEATS) {
        throw unsupported();
      }
    }
    findsLongest &=
        translated.charAt(translated.length() - 1) != ')' && quantifier.group(3).isEmpty();
    translated.append(quantifier.group());
    at = quantifier.end();
  }

  private Unsupported unsupported() {
    return new Unsupported(description());
  }

  private String description() {
    return "the regular expression \"" + source + "\"";
  }

  /** Text that ends a search which backtracks without end; PostgreSQL's engine never does. */
  private final class Metered implements CharSequence {
    private final String text;
    private int reads;

    Metered(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++reads > MAX_READS) {
        throw unsupported();
      }
      WorkMeter.charge(1);
      return text.charAt(index);
    }

    @Override
    public int length() {
      WorkMeter.charge(1);
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}

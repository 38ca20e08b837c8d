package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Effect;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Judges a comment that names one session above an unlabelled statement of another, in a scenario
 * with labels. There a comment is a note, unless it may be about that very statement.
 */
enum NoteOrHeading {
  /** "Session B is still blocked", "Session B updates the row later". */
  NOTE,
  /** "Session B", "Session B: take the lock". */
  HEADING,
  /** "Session B updates", above an UPDATE. */
  UNCLEAR;

  private static final Pattern OF_ANOTHER_MOMENT =
      Pattern.compile(
          "(?i)\\b(?:later|soon|afterwards|after this|in a moment|below|earlier|already|still|until"
              + "|meanwhile|whatever|we|us|our|has|had|was|is (?:idle|waiting|open|free|\\w*visible))\\b");
  private static final Pattern WAITS =
      Pattern.compile("(?i)\\W*+(?:is )?(?:waits|waiting|blocked)\\b");
  private static final Pattern VERB = Pattern.compile("(?i)(?:now |then |also |first )?(\\w++)");

  /**
   * The first words of the statements that a verb can announce. Any other verb can announce any.
   */
  private static final Map<String, String> ANNOUNCED =
      Map.of(
          "updates", "update|with|begin|start",
          "inserts", "insert|replace|with|begin|start",
          "deletes", "delete|with|begin|start",
          "reads", "select|with|table|begin|start",
          "selects", "select|with|begin|start",
          "locks", "select|lock|update|with|begin|start",
          "commits", "commit|end",
          "rolls", "rollback|abort",
          "begins", "begin|start|set");

  static NoteOrHeading of(Mention mention, Item.Sql below) {
    if (mention.isBare()) {
      return HEADING;
    }
    if (OF_ANOTHER_MOMENT.matcher(mention.after()).find()) {
      return NOTE;
    }
    if (WAITS.matcher(mention.after()).lookingAt()) {
      return below.effect() == Effect.END ? NOTE : UNCLEAR;
    }
    if (mention.force() == Mention.Force.HEADING) {
      return HEADING;
    }
    Matcher verb = VERB.matcher(mention.after());
    String announced =
        verb.find() ? ANNOUNCED.getOrDefault(verb.group(1).toLowerCase(Locale.ROOT), "") : "";
    return below.text().matches("(?is)(?:" + announced + ").*") ? UNCLEAR : NOTE;
  }
}

package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.paste.SessionName.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A session that a comment or a line of prose speaks of.
 *
 * @param before the words of its sentence before the name
 * @param after the rest of its sentence
 */
record Mention(SessionName name, Force force, String before, String after) {
  /** How surely the text says that this session is the next to run, weakest first. */
  enum Force {
    /** "Session 2 is free again." */
    PASSING,
    /** "Session 2 updates the row." */
    ACTION,
    /** "Session 2 (hangs)", "Back in session 2, run:". */
    HEADING
  }

  private static final String MARKUP = "[*`]|</?(?:details|summary|h\\d|b|strong|p)>";
  private static final int LONGEST_SENTENCE = 600;
  private static final List<String> CARDINALS = List.of("one", "two", "three", "four", "five");
  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "fifth");
  private static final String WORDS =
      String.join(
          "|",
          SessionName.SESSION_WORDS,
          SessionName.TRANSACTION_WORDS,
          SessionName.LOOSE_WORDS,
          Clients.NAMES);

  private static final Pattern NAME =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}])(?:"
              + ("(?<word>(?i:" + WORDS + "))")
              + "(?:(?: ?[#№:=_-]? ?| (?i:no)\\.? ?)[\\[(\"']?"
              + "(?<id>\\d{1,2}|[A-Z](?! [a-z]+ing\\b)|(?<= )(?i:one|two|three|four|five))"
              + "|[ _-](?<letter>[b-h]|a(?! (?!again)\\p{L}))"
              + "|:? (?<name>\\p{L}{1,20}\\d{1,2}|\\p{Lu}\\p{Ll}{1,20}(?=\\W*$)))"
              + "|(?<short>[TSC]\\d{1,2}|^[ts]\\d{1,2}(?=\\W*$|[:,]| \\()|^[A-H](?=\\W*$|:| \\())"
              + "|(?i:(?<which>first|second|third|fourth|fifth|1st|2nd|3rd|one|original|another"
              + "|other|new|separate|different|both|each|every|either|all)"
              + (" (?:(?:" + Clients.NAMES + "|sql|db|database) )?(?<noun>" + WORDS + ")s?)")
              + ")(?![\\p{L}\\p{N}])");

  /** Words that lead up to a session without saying anything of it. */
  private static final Pattern FILLER =
      Pattern.compile(
          "(?i)\\b(?:now|then|next|first|finally|meanwhile|later|again|and|so|back|still|in|on|from"
              + "|inside|within|to|at|as|using|use|with|switch(?:ing)?|go(?:ing)?|return|over|open"
              + "|continue|concurrently|after(?:wards| that)|same|time|a|the|this|these|that|it|we"
              + "|you|i|run|runs|execute|executes|issue|do|type|enter|following|query|statements?"
              + "|commands?|sql|please|step|continued|cont)\\b|[\\P{L}]");

  private static final Pattern ORDER =
      Pattern.compile(
          "(?i)\\b(?:start|begin|commit|roll ?back|try|update|insert|delete|read|select|lock|check"
              + "|change|rows?|table|value|transaction)\\b");
  private static final Pattern ENDS_IN_PLACE =
      Pattern.compile("(?i)\\b(?:in|on|from|to|using|open|start|commit|roll ?back)(?: the| a)? $");
  private static final Pattern ENDS_IN_REFERENCE =
      Pattern.compile(
          "(?i)\\b(?:by|for|until|till|behind|of|than|because|since|while|before|that|which"
              + "|(?:waits?|waiting|blocks?|blocked) on|(?:un)?blocks|conflicts with)(?: the)? $");
  private static final Pattern ACTS =
      Pattern.compile(
          "(?i) (?:now |then |also |first )?(?:runs|executes|issues|does(?! not)|starts|begins|opens"
              + "|updates|inserts|deletes|reads|selects|commits|rolls back|tries|attempts|locks)\\b");
  private static final Pattern STANDS_APART =
      Pattern.compile("(?i)(?: again| continued| cont)?(?:\\W*$| ?[^\\p{L}\\p{N} '’&/+])");
  private static final Pattern SECOND_PLACE =
      Pattern.compile(
          "(?i)(?:^ ?(?:,|and|or|&|/|\\+) ?|\\b(?:and|then),? (?:back )?(?:in|on|from) (?:the )?)"
              + ("(?:(?:" + WORDS + ") ?#?\\w\\b|[TS]?\\d\\b|(?-i:[B-H])\\b|(?:second|other) )"));
  private static final Pattern SHORT_NAME =
      Pattern.compile(
          "(?i)(?=.*(?:\\b(?:in|on|from|to|again|now)\\b|#\\d))(?!.*\\b(?:step|time|query|statement)\\b)"
              + "(?<rest>[\\p{L}\\W]{0,60}?)\\b(?<id>\\d|(?-i:[A-H]))(?: again)?\\W*+");
  private static final Pattern OPENING =
      Pattern.compile(
          "(?i)^[^\\p{L}\\p{N}]*+(?:(?:(?:step|time) ?#?\\d{1,3}\\W|\\d[\\d:.]{0,12}\\W|t\\d{1,2}\\W++"
              + "(?=session|connection))[^\\p{L}\\p{N}]*+)?");

  /** The mention that counts: the last of the most forceful. */
  static Optional<Mention> in(String text) {
    Optional<Mention> best = Optional.empty();
    String plain = PastedSql.plainSpaces(text).replaceAll(MARKUP, "").replaceAll("\\s++", " ");
    for (String sentence :
        OPENING.matcher(plain).replaceFirst("").split("(?<=[.!?])(?<![Nn]o\\.) ", -1)) {
      Optional<Mention> found =
          inSentence(sentence.substring(0, Math.min(sentence.length(), LONGEST_SENTENCE)));
      if (found.isPresent()
          && (best.isEmpty() || found.get().force.compareTo(best.get().force) >= 0)) {
        best = found;
      }
    }
    return best;
  }

  /** The number or letter in a text such as "and in #2" or "back to A", which has no noun. */
  static Optional<SessionName> shortNameIn(String text) {
    Matcher found = SHORT_NAME.matcher(text);
    return found.matches() && isFiller(found.group("rest"))
        ? Optional.of(SessionName.of(found.group("id"), Kind.NAMED))
        : Optional.empty();
  }

  /** Whether the text holds only such words as "then run". */
  static boolean isFiller(String text) {
    return FILLER.matcher(text).replaceAll("").isEmpty();
  }

  /** Whether it tells the reader to end the transaction, as "Now commit in session 1" does. */
  boolean asksToEnd() {
    return force == Force.HEADING
        && (before + "|" + after)
            .matches("(?i).*\\b(?:commit|roll ?back)\\b.*\\|.*|.*\\|,? (?:commit|roll ?back)\\b.*");
  }

  /** Whether the text is the name with, at most, filler and a remark in parentheses. */
  boolean isBare() {
    return force == Force.HEADING && isFiller(after.replaceFirst("\\([^()]*+\\)", ""));
  }

  private static Optional<Mention> inSentence(String sentence) {
    Matcher found = NAME.matcher(sentence);
    while (found.find()) {
      String before = sentence.substring(0, found.start());
      String after = sentence.substring(found.end());
      Optional<SessionName> name = name(found);
      if (name.isPresent()
          && !ENDS_IN_REFERENCE.matcher(before).find()
          && !after.matches("['’]s\\b.*")) {
        return Optional.of(new Mention(name.get(), force(before, after), before, after));
      }
    }
    return Optional.empty();
  }

  private static Force force(String before, String after) {
    if (SECOND_PLACE.matcher(after).find()) {
      return Force.PASSING;
    }
    if (ENDS_IN_PLACE.matcher(before).find() && isFiller(ORDER.matcher(before).replaceAll(""))) {
      return Force.HEADING;
    }
    if (!isFiller(before)) {
      return Force.PASSING;
    }
    if (STANDS_APART.matcher(after).lookingAt()) {
      return Force.HEADING;
    }
    return ACTS.matcher(after).lookingAt() ? Force.ACTION : Force.PASSING;
  }

  private static Optional<SessionName> name(Matcher found) {
    if (found.group("short") != null) {
      return Optional.of(SessionName.of(found.group("short"), Kind.NAMED));
    }
    if (found.group("which") != null) {
      return described(lowerCase(found.group("which")), lowerCase(found.group("noun")));
    }
    String word = lowerCase(found.group("word"));
    String name = found.group("name");
    if (name != null) {
      // "Transaction Isolation" and "Session Setup" are titles.
      boolean isName =
          name.matches(".*\\d") || (kindOf(word) == Kind.NAMED && !Prose.isSectionTitle(name));
      return isName ? Optional.of(SessionName.of(name, kindOf(word))) : Optional.empty();
    }
    String id = found.group("id") != null ? found.group("id") : found.group("letter");
    // In capitals, the S of SESSIONS is no name.
    if (id.equals("S") && found.group().equals(found.group("word") + id)) {
      return Optional.empty();
    }
    int spelled = CARDINALS.indexOf(lowerCase(id)) + 1;
    String key = spelled > 0 ? String.valueOf(spelled) : lowerCase(id);
    String label = Character.isDigit(key.charAt(0)) ? word + key : key.toUpperCase(Locale.ROOT);
    return Optional.of(new SessionName(key, label, kindOf(word)));
  }

  private static Optional<SessionName> described(String which, String noun) {
    if (kindOf(noun) != Kind.NAMED && which.matches("new|one|each|every|all")) {
      return Optional.empty();
    }
    if (which.matches("both|each|every|either|all")) {
      return Optional.of(new SessionName(which, noun, Kind.EVERY));
    }
    if (which.matches("another|other|new|separate|different")) {
      return Optional.of(new SessionName(which, noun, Kind.OTHER));
    }
    int number =
        Character.isDigit(which.charAt(0))
            ? which.charAt(0) - '0'
            : Math.max(ORDINALS.indexOf(which), 0) + 1;
    Kind kind = kindOf(noun) == Kind.LOOSE ? Kind.LOOSE : Kind.ORDINAL;
    return Optional.of(new SessionName(String.valueOf(number), noun + number, kind));
  }

  private static Kind kindOf(String word) {
    if (word.matches(SessionName.TRANSACTION_WORDS)) {
      return Kind.TRANSACTION;
    }
    return word.matches(SessionName.SESSION_WORDS) ? Kind.NAMED : Kind.LOOSE;
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}

package dev.isodiff.scenario.outline;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Trait;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The built-in functions whose reach is known. Each depends on no more than its arguments, the
 * clock, chance or a sequence, unless a {@link Trait} says otherwise. Any other function may do
 * anything, so one that is missing only makes a script run more slowly. Each {@link
 * Dialect#knownFunctions dialect} adds its own to those here.
 */
final class KnownFunctions {
  private static final Set<String> FUNCTIONS =
      words(
          """
          count sum min max avg row_number rank dense_rank lag lead first_value
          coalesce nullif greatest least abs ceil ceiling floor round mod power sqrt sign
          lower upper length char_length concat concat_ws substr substring left right trim
          replace repeat lpad rpad position format md5 cast convert json_object json_array
          now current_timestamp localtimestamp date extract nextval lastval setval
          """);

  /** Types with a length, and keywords that a parenthesis can follow. */
  private static final Set<String> NOT_FUNCTIONS =
      words(
          """
          char character varchar varying binary varbinary bit tinyint smallint mediumint int integer
          bigint decimal numeric float double time timestamp timestamptz datetime enum
          select distinct from join lateral on using where having by and or not in exists any all
          some between like case when then else as materialized union intersect except limit offset
          over filter group row array values value set returning conflict key index unique check
          default identity include exclude with btree hash gist gin
          """);

  /** After one of these, a word with a parenthesis names a table or an index, with its columns. */
  private static final Set<String> BEFORE_NAME =
      words("into insert table exists references key index unique as with recursive");

  private static final Pattern CREATE_INDEX = Phrase.pattern("create (unique )?index");

  private KnownFunctions() {}

  private static Set<String> words(String list) {
    return Set.of(list.strip().split("\\s+"));
  }

  static boolean coverAllCallsIn(Phrase phrase, Dialect dialect) {
    for (int position = 0; position < phrase.size(); position++) {
      if (phrase.isGroup(position)
          && (!coverAllCallsIn(phrase.group(position), dialect)
              || isUnknownCall(phrase, position - 1, dialect))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isUnknownCall(Phrase phrase, int position, Dialect dialect) {
    String word = phrase.word(position);
    if (word.codePoints().noneMatch(Character::isLetter)) {
      return false;
    }
    boolean qualified = phrase.word(position - 1).equals(".");
    if (!qualified
        && (FUNCTIONS.contains(word)
            || dialect.knownFunctions().contains(word)
            || NOT_FUNCTIONS.contains(word))) {
      return false;
    }
    String before = phrase.word(position - (qualified ? 3 : 1));
    return !BEFORE_NAME.contains(before)
        && !(before.equals("on") && phrase.startsWith(CREATE_INDEX));
  }
}

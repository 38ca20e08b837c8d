package dev.isodiff.scenario.outline;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Something that a statement may do, because it has the words for it. A trait only ever calls for
 * caution: for more runs, or for no verdict.
 */
public enum Trait {
  /** Its result can depend on the locks of other sessions. */
  TESTS_LOCKS("skip locked|pg_try_advisory\\w*|get_lock|is_(free|used)_lock"),
  /** It takes or frees a lock by name or number, and only for its transaction. */
  TRANSACTION_LOCK("pg_(try_)?advisory_xact\\w*"),
  /** It takes or frees a lock that outlasts its transaction. */
  SESSION_LOCK("pg_(try_)?advisory_(un)?lock\\w*|(get|release)_lock|release_all_locks"),
  /** It looks at the server's own state, or at where and how a row is stored. */
  SEES_SERVER(
      "pg_(?!sleep|advisory|try_advisory|typeof|get_serial_sequence)\\w+|(information|performance|current)_schema"
          + "|sys \\.|ctid|cmin|cmax|xmax|explain|transaction snapshot|heap_page_items|txid_\\w+"
          + "|found_rows \\(|last_value(?! \\()|tablesample|show(?! transaction)|(set|@) (global|persist)"),
  /** It cancels or ends a connection, by a number that means another in a replay. */
  SIGNALS_SESSION("^kill|pg_(terminate|cancel)_backend"),
  /** It asks what the session's previous statement changed. */
  ROW_COUNT("row_count \\("),
  USER_VARIABLE("@(?! >)(?<!< @)"),
  /** On MySQL, it changes its session in a way that no rollback undoes. */
  SESSION_STATE("^set(?! transaction)|temporary|lock tables?|unlock"),
  PREPARED_STATEMENT("^prepare|^deallocate"),
  /** It makes a table that keeps what a rolled-back transaction wrote. */
  TABLE_WITHOUT_ROLLBACK("engine (= )?(myisam|memory|aria|csv)"),
  /** It can draw a number from a sequence. */
  DRAWS_NUMBER("insert|replace|merge|load|copy|nextval|next value"),
  /** It asks for the number that its session drew last. */
  LAST_NUMBER("lastval|currval|last_insert_id|previous value"),
  /** It creates a sequence. */
  CREATES_SEQUENCE(
      "(create|alter) .*\\b((small|big)?serial[248]?|identity|auto_increment|sequence)"),
  /** It sets a sequence back or forth. */
  RESTARTS_SEQUENCE("setval|restart|insert_id"),
  /** It can draw a random value, which two runs may well have in common. */
  RANDOM("\\w*(rand|uuid|shuffle|sample)\\w*"),
  /** It divides, so that each engine cuts the result at its own scale. */
  DIVIDES("/|avg|stddev(_pop|_samp)?|variance|var_(pop|samp)"),
  SLEEPS("(pg_)?sleep\\w*"),
  NAMES_LEVEL("\\w*isolation\\w*"),
  ENDS_TRANSACTION("commit|rollback"),
  /** In a routine, it can catch the error that a lock causes, and go on. */
  CATCHES_ERRORS("(?<!raise )exception|handler");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern words;

  Trait(String words) {
    this.words = Phrase.pattern(words);
  }

  static Set<Trait> of(Phrase request) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (Trait trait : values()) {
      if (request.statements().stream().anyMatch(statement -> statement.has(trait.words))) {
        traits.add(trait);
      }
    }
    return traits;
  }

  boolean isIn(Phrase words) {
    return words.has(this.words);
  }
}

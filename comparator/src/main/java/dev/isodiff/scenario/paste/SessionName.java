package dev.isodiff.scenario.paste;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file calls a session.
 *
 * @param key equal for two names of one session: {@code 1} for "Session 1" and for "T1"
 * @param label the name as a scenario's label
 */
record SessionName(String key, String label, Kind kind) {
  enum Kind {
    /** Written as in a scenario. Two labels are two sessions, whatever their keys. */
    LABEL,
    /** Given in so many words: "Session 1". */
    NAMED,
    /** "Transaction 1", of which a session may run several. */
    TRANSACTION,
    /** By a word that may also be about the data: "User 1". */
    LOOSE,
    /** "The second terminal". */
    ORDINAL,
    /** "Another session", "the other window". */
    OTHER,
    /** "Both sessions". */
    EVERY
  }

  static final String SESSION_WORDS =
      "session|sess|connection|conn|con|terminal|term|console|shell|window";
  static final String TRANSACTION_WORDS = "transaction|trans|tran|txn|trx|tx|xact";
  static final String LOOSE_WORDS = "client|thread|process|user|worker|backend|request|tab";

  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(?:%s|%s|%s|%s)[ _-]?(\\d{1,2}|[a-z])|[tsc]?[_-]?(\\d{1,2})|([a-z])"
              .formatted(SESSION_WORDS, TRANSACTION_WORDS, LOOSE_WORDS, Clients.NAMES));

  static SessionName of(String written, Kind kind) {
    Matcher numbered = NUMBERED.matcher(written);
    String key = written;
    for (int group = numbered.matches() ? 3 : 0; group > 0; group--) {
      key = numbered.group(group) == null ? key : numbered.group(group);
    }
    return new SessionName(key.toLowerCase(Locale.ROOT), written.replace(" ", ""), kind);
  }

  /** 1 for session 1 or A, and so on; 0 for a name such as Alice. */
  int position() {
    if (isNumber()) {
      return Integer.parseInt(key);
    }
    return key.matches("[a-z]") ? key.charAt(0) - 'a' + 1 : 0;
  }

  boolean isNumber() {
    return key.matches("\\d{1,2}");
  }

  /** Whether nothing but a session would be called so. */
  boolean isConventional() {
    return isNumber() || position() > 0;
  }
}

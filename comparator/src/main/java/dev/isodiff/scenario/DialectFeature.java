package dev.isodiff.scenario;

/** A rule of SQL that some dialects have and others lack. */
public enum DialectFeature {
  /** A backslash escapes the next character in every string. */
  BACKSLASH_ESCAPES,
  /** A backslash escapes in a string that is written {@code E'...'}. */
  ESCAPE_STRINGS,
  /** {@code "..."} is a string, and not a name. */
  DOUBLE_QUOTED_STRINGS,
  /** {@code $tag$...$tag$} is a string. */
  DOLLAR_QUOTES,
  /** A block comment can hold another. */
  NESTED_COMMENTS,
  /** {@code #} starts a comment. */
  HASH_COMMENTS,
  /** {@code --} starts a comment only before a space, so {@code 5--1} is six. */
  DASH_COMMENTS_NEED_SPACE,
  /** A name without quotes is read in lower case. */
  LOWER_CASE_NAMES,
  /** A name without quotes may start with a digit or a dollar, as in {@code 2024_shop.2fa}. */
  NAMES_START_WITH_DIGIT,
  /** A routine's body is not a string, so its semicolons stand bare inside the CREATE statement. */
  UNQUOTED_ROUTINE_BODIES,
  /** Outside a transaction, each statement of one request commits by itself. */
  COMMITS_WITHIN_REQUEST,
  /** A rollback does not undo settings, user variables, temporary tables or table locks. */
  SESSION_STATE_OUTLIVES_ROLLBACK,
  /** TRUNCATE restarts the counter of the table's generated key. */
  TRUNCATE_RESTARTS_SEQUENCE
}

package dev.isodiff.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a family reads SQL, and what its statements do to a transaction. Families that agree on all
 * of this share one. No method has a default, so that a new dialect inherits nothing by accident.
 */
public interface Dialect {
  /** Its name in messages: that of the product that defines it. */
  String name();

  boolean has(DialectFeature feature);

  /** What opens a comment whose content the server runs, if there are such comments. */
  Optional<Pattern> executableCommentStart();

  /** A literal for any text, which means the same whatever the session's settings are. */
  String stringLiteral(String text);

  /** Whether a binary value, as a result shows it, is already a literal for that value. */
  boolean isBinaryLiteral(String shown);

  /** What to put after a text column's type so that letter case counts. It may be empty. */
  String caseSensitiveCollation();

  /** Whether one of the server's own tables may hide a user's table of that name. */
  boolean mayHideTable(String name);

  /** The function that lets a number of seconds pass. */
  String sleepFunction();

  /** The isolation levels that differ from each other, weakest first. */
  List<Level> distinctLevels();

  /** What a statement does to the transaction, unless it is a COMMIT or ROLLBACK of some kind. */
  TransactionControl implicitControl(Phrase statement);

  /** Whether that error refuses a statement's wording, whatever the data and the sessions are. */
  boolean refusesWording(String sqlState, OptionalInt code);

  /** The dialect's own words for each trait, as {@link Phrase#pattern} takes them. */
  Map<Trait, String> traitWords();

  /**
   * Its own functions that depend on no more than their arguments, the clock, chance or a sequence,
   * or else have a trait. A script that calls one that is missing here only runs more slowly.
   */
  Set<String> knownFunctions();

  /** What its command-line client prints, for reading a pasted transcript. */
  ClientSyntax client();

  /** What its dump programs write. */
  DumpSyntax dumps();

  /** How its servers log statements. */
  LogFormat logFormat();
}

package dev.isodiff.scenario;

import java.util.regex.Pattern;

/**
 * The part that a statement plays in a pasted file or a log, by its first words. It helps to tell
 * the set-up from the steps and one transaction from the next, and decides no result.
 */
public enum Effect {
  BEGIN("begin(?! not atomic)|start transaction(?! .*snapshot)"),
  /** A beginning that other sessions can tell the time of. */
  SNAPSHOT("start transaction|xa (start|begin)"),
  END(
      "(commit|rollback)(?!( work| transaction)? (to|and chain))|end|abort|prepare transaction"
          + "|xa (commit|rollback)"),
  /** Takes a lock that may outlast a transaction. */
  HOLD("lock tables?|flush tables? .*lock"),
  /** Turns autocommit off. */
  AUTOCOMMIT("set (.* )?autocommit [: ]*= (0|off|false)"),
  ISOLATION("set .*isolation"),
  SETTING("set(?! global| .*\\( select)"),
  DATABASE("use|(create|drop) database"),
  DEFINITION("(create|drop|alter)(?! temp| temporary)"),
  FILL("insert|replace|truncate|analyze"),
  READ("(select|show)(?!.* (for (update|share|no|key)|lock in|into))"),
  OTHER(".*");

  /** A statement can be megabytes, and only its start is read. */
  private static final int READ_LENGTH = 2000;

  private final Pattern opening;

  Effect(String opening) {
    this.opening = Phrase.pattern(opening);
  }

  public static Effect of(String sql) {
    return of(
        Phrase.of(sql.substring(0, Math.min(sql.length(), READ_LENGTH)), Flavor.base().dialect()));
  }

  public static Effect of(Phrase statement) {
    if (statement.word(0).matches("select|do") && Trait.SESSION_LOCK.isIn(statement)) {
      return HOLD;
    }
    for (Effect effect : values()) {
      if (statement.startsWith(effect.opening)) {
        return effect;
      }
    }
    return OTHER;
  }

  public boolean begins() {
    return this == BEGIN || this == SNAPSHOT;
  }

  /** Whether the session may go on holding something without a BEGIN. */
  public boolean holds() {
    return this == HOLD || this == AUTOCOMMIT;
  }

  public boolean isSetting() {
    return this == AUTOCOMMIT || this == ISOLATION || this == SETTING;
  }

  /** Whether no other session could tell when it ran. */
  public boolean isLocal() {
    return this == BEGIN || isSetting();
  }

  public boolean buildsTables() {
    return this == DATABASE || this == DEFINITION || this == FILL;
  }
}

package dev.isodiff.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something that a statement may do, because it has the words for it. A trait only ever calls for
 * caution: for more runs, for a slower way to make them, or for no verdict.
 *
 * <p>The words given here are common to all dialects, and each {@link Dialect#traitWords dialect}
 * adds its own.
 */
public enum Trait {
  /** Its result can depend on the locks of other sessions. */
  TESTS_LOCKS("skip locked"),
  /** It takes or frees a lock by name or number, and only for its transaction. */
  TRANSACTION_LOCK,
  /** It takes or frees a lock that outlasts its transaction. */
  SESSION_LOCK,
  /** It takes, frees or tests a lock by name or number. */
  NAMED_LOCK,
  /** It gives a transaction an id for a two-phase commit. */
  TWO_PHASE,
  /** It makes a transaction one that only reads. */
  READ_ONLY("read only|(\\w+_)?deferrable|\\w+_read_only"),
  /** It can notice or disturb the transactions of other databases. */
  SPANS_DATABASES,
  /** It can leave something that outlasts its schema and a reset of its session. */
  LEAVES_TRACES("database|privileges|load"),
  UPDATES("(?<!(?<![^ ])(?:for|for no key|on) )update"),
  DELETES("(?<! on )delete|(?<! or )replace(?! \\()"),
  FOREIGN_KEY("references"),
  /** It makes a foreign key that writes new versions of the rows that refer to a changed one. */
  CASCADES_UPDATES("on (update cascade|(update|delete) set)"),
  /** It looks at the server's own state, or at where and how a row is stored. */
  SEES_SERVER("(information|current)_schema|explain|tablesample|show(?! transaction)"),
  /** It cancels or ends a connection, by a number that means another in a replay. */
  SIGNALS_SESSION,
  /** It asks what the session's previous statement changed. */
  ROW_COUNT,
  USER_VARIABLE("@(?! >)(?<!< @)"),
  /** It changes its session. See {@link DialectFeature#SESSION_STATE_OUTLIVES_ROLLBACK}. */
  SESSION_STATE("^set(?! transaction)|temporary|lock tables?|unlock"),
  PREPARED_STATEMENT("^prepare|^deallocate"),
  /** It makes a table that keeps what a rolled-back transaction wrote. */
  TABLE_WITHOUT_ROLLBACK,
  /** It can draw a number from a sequence. */
  DRAWS_NUMBER("insert|replace|merge|load|copy|nextval|next value"),
  /** It asks for the number that its session drew last. */
  LAST_NUMBER,
  /** It creates a sequence. */
  CREATES_SEQUENCE(
      "(create|alter) .*\\b((small|big)?serial[248]?|identity|auto_increment|sequence)"),
  /** It sets a sequence back or forth. */
  RESTARTS_SEQUENCE("setval|restart|insert_id"),
  /** It can draw a random value, which two runs may well have in common. */
  RANDOM("\\w*(rand|uuid|shuffle|sample)\\w*"),
  /** It divides, so that each engine cuts the result at its own scale. */
  DIVIDES("/|avg|stddev(_pop|_samp)?|variance|var_(pop|samp)"),
  SLEEPS("sleep\\w*"),
  NAMES_LEVEL("\\w*isolation\\w*"),
  ENDS_TRANSACTION("commit|rollback"),
  /** In a routine, it can catch the error that a lock causes, and go on. */
  CATCHES_ERRORS("(?<!raise )exception|handler");

  /** Built on first use, because the dialects refer to the traits. */
  private static final class Patterns {
    static final Map<Trait, Pattern> BY_TRAIT = new EnumMap<>(Trait.class);

    static {
      for (Trait trait : values()) {
        Stream<String> ofDialects =
            Flavor.dialects().stream().map(dialect -> dialect.traitWords().getOrDefault(trait, ""));
        String words =
            Stream.concat(Stream.of(trait.commonWords), ofDialects)
                .filter(some -> !some.isEmpty())
                .collect(joining("|"));
        BY_TRAIT.put(trait, Phrase.pattern(words));
      }
    }
  }

  private final String commonWords;

  Trait() {
    this("");
  }

  Trait(String commonWords) {
    this.commonWords = commonWords;
  }

  public static Set<Trait> of(Phrase request) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (Trait trait : values()) {
      if (request.statements().stream().anyMatch(trait::isIn)) {
        traits.add(trait);
      }
    }
    return traits;
  }

  public boolean isIn(Phrase words) {
    return words.has(pattern());
  }

  public long countIn(Phrase words) {
    return pattern().matcher(words.text()).results().count();
  }

  private Pattern pattern() {
    return requireNonNull(Patterns.BY_TRAIT.get(this));
  }
}

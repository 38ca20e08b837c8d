package dev.isodiff.application;

import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.isodiff.engine.access.Participant.Action;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Trait;
import dev.isodiff.scenario.outline.Command;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the words of a statement say that it may do. They only ever call for caution.
 *
 * @param words in lower case and without quotes
 * @param isPing whether it is a pool's test of a connection, which reads nothing
 * @param isTransparent whether it calls no function of the application's, and asks for no last id
 * @param isObservable whether an access probe can follow all that it does
 */
public record SqlFacts(
    Action action,
    Set<String> words,
    Set<Command.Kind> kinds,
    boolean isPing,
    boolean isTransparent,
    boolean isObservable,
    boolean usesNamedLock,
    boolean isReadOnlyDeclaration) {
  private static final Pattern LOCKS_OR_WRITES =
      Phrase.pattern("insert|update|delete|replace|merge|share|nextval|setval");
  private static final Pattern PING =
      Pattern.compile("(?i)\\s*(/\\* ping \\*/\\s*)?select 1[\\s;]*");
  private static final Pattern UNFOLLOWED =
      Pattern.compile(
          "\\w*_timeout|max_\\w+_time|dblink\\w*|lo_\\w+|set_config|setseed|refcursor|constraints|chain");
  private static final List<Trait> HIDDEN =
      List.of(
          Trait.SLEEPS,
          Trait.SEES_SERVER,
          Trait.SPANS_DATABASES,
          Trait.SIGNALS_SESSION,
          Trait.USER_VARIABLE,
          Trait.ROW_COUNT,
          Trait.TWO_PHASE,
          Trait.TABLE_WITHOUT_ROLLBACK);
  private static final Set<Command.Kind> FOLLOWED =
      Set.of(Command.Kind.ROWS, Command.Kind.TRANSACTION, Command.Kind.SESSION);

  static SqlFacts of(String sql, Dialect dialect) {
    List<Command> commands = Command.in(sql, dialect);
    Set<Command.Kind> kinds = commands.stream().map(Command::kind).collect(toUnmodifiableSet());
    Set<String> words =
        SqlScanner.code(sql, dialect).stream()
            .filter(it -> it.kind() == SqlToken.Kind.WORD || it.kind() == SqlToken.Kind.QUOTED_NAME)
            .map(token -> token.name().toLowerCase(Locale.ROOT))
            .collect(toUnmodifiableSet());
    boolean transparent =
        commands.stream().allMatch(it -> it.isTransparent() && !it.has(Trait.LAST_NUMBER));
    boolean onlyReads =
        transparent && commands.stream().noneMatch(it -> it.words().has(LOCKS_OR_WRITES));
    return new SqlFacts(
        !kinds.contains(Command.Kind.ROWS)
            ? Action.CONTROL
            : onlyReads ? Action.QUERY : Action.CHANGE,
        words,
        kinds,
        PING.matcher(sql).matches(),
        transparent && commands.stream().noneMatch(it -> it.has(Trait.SESSION_STATE)),
        commands.size() == 1
            && FOLLOWED.containsAll(kinds)
            && !commands.get(0).words().word(0).matches("lock|unlock")
            && !hidesEffects(commands.get(0))
            && words.stream().noneMatch(word -> UNFOLLOWED.matcher(word).matches()),
        commands.stream().anyMatch(it -> it.has(Trait.NAMED_LOCK)),
        commands.stream().anyMatch(it -> it.has(Trait.READ_ONLY)));
  }

  static boolean hidesEffects(Command command) {
    return HIDDEN.stream().anyMatch(command::has);
  }

  /** Whether it may change more than rows, which is all that is restored between runs. */
  boolean mayRedefine() {
    return kinds.contains(Command.Kind.CREATE_TABLE)
        || kinds.contains(Command.Kind.CREATE_INDEX)
        || (!FOLLOWED.containsAll(kinds)
            && Stream.of("create", "alter", "drop", "rename", "truncate")
                .anyMatch(words::contains));
  }

  boolean isSetting() {
    return kinds.equals(Set.of(Command.Kind.SESSION));
  }
}

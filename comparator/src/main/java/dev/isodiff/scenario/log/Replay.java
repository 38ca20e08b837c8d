package dev.isodiff.scenario.log;

import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.LogFormat;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A whole log as one scenario: its connections are the sessions, in the order of the log. */
final class Replay {
  private static final String ADVICE =
      "; choose transactions with --list and --pick, or connections with --connections";

  /** Times in a log are whole milliseconds, so a shorter run says nothing of the order. */
  private static final long SHORTEST_WAIT_MILLIS = 3;

  private static final int MOST_CHARACTERS = ScriptLimits.FILE_MEGABYTES << 20;

  private final String file;
  private final List<LoggedStatement> statements = new ArrayList<>();
  private long characters;
  private boolean reordered;

  Replay(String file) {
    this.file = file;
  }

  void add(LoggedStatement statement) {
    characters += statement.sql().length() + statement.connection().length() + ": ;\n".length();
    if (characters > MOST_CHARACTERS
        || statements.size() >= ScriptLimits.STEPS + ScriptLimits.SETUP_STATEMENTS) {
      throw new ScriptException(
          file, statement.origin().line(), "the log is too long for one scenario" + ADVICE);
    }
    statements.add(placeOf(statement), statement);
  }

  /** A statement that was logged when it ended goes back to when it began. */
  private int placeOf(LoggedStatement statement) {
    LogFormat.Sent sent = statement.origin();
    int place = statements.size();
    if (sent.ranMillis() >= SHORTEST_WAIT_MILLIS && sent.loggedMillis() > 0) {
      long began = sent.loggedMillis() - sent.ranMillis();
      while (place > Math.max(statements.size() - ScriptLimits.STEPS, 0)
          && !statements.get(place - 1).connection().equals(statement.connection())
          && began(statements.get(place - 1)) > began) {
        place--;
      }
    }
    reordered |= place < statements.size();
    return place;
  }

  private static long began(LoggedStatement statement) {
    return statement.origin().loggedMillis() - statement.origin().ranMillis();
  }

  /** One connection can commit another's prepared transaction, or change a global setting. */
  private static boolean reachesOthers(LoggedStatement statement) {
    return (!statement.effect().isLocal() && statement.effect() != Effect.END)
        || statement.sql().matches("(?is)(?:xa |\\w++ prepared\\b|set [@ ]*+global\\b).*");
  }

  Scenario scenario(Draft draft) {
    // A connection that only sets itself up is a pool's spare.
    Set<String> active =
        statements.stream()
            .filter(Replay::reachesOthers)
            .map(LoggedStatement::connection)
            .collect(Collectors.toSet());
    List<LoggedStatement> kept =
        statements.stream()
            .filter(it -> active.isEmpty() || active.contains(it.connection()))
            .toList();
    if (kept.size() < statements.size()) {
      draft.tell("Connections that read and wrote nothing are left out.");
    }
    if (reordered) {
      draft.tell("Statements that were logged at their end stand where they began.");
    }
    String builder =
        kept.stream()
            .filter(it -> !it.effect().isLocal())
            .findFirst()
            .orElse(kept.get(0))
            .connection();
    int setupEnd = draft.hasSetup() ? 0 : setupEnd(kept, builder);
    boolean goesOn =
        kept.subList(setupEnd, kept.size()).stream()
            .anyMatch(it -> it.connection().equals(builder));
    Set<String> sessions = new HashSet<>();
    int steps = 0;
    for (int index = 0; index < kept.size(); index++) {
      LoggedStatement statement = kept.get(index);
      boolean builds = index < setupEnd && statement.connection().equals(builder);
      if (builds) {
        draft.addSetup(statement);
      }
      if (!builds || (goesOn && statement.effect().isSetting())) {
        sessions.add(statement.connection());
        requireWithin(sessions.size(), ScriptLimits.SESSIONS, "sessions", statement);
        requireWithin(++steps, ScriptLimits.STEPS, "steps", statement);
        draft.addStep(statement.connection(), statement);
      }
    }
    return draft.scenario();
  }

  /**
   * The set-up is what the first connection does before any other acts, if that makes tables: all
   * of it if the connection then falls silent, and else as far as it only makes and fills tables.
   */
  private static int setupEnd(List<LoggedStatement> all, String builder) {
    int end = 0;
    boolean defines = false;
    boolean onlyBuilds = true;
    int last = 0;
    int index = 0;
    for (; index < all.size(); index++) {
      LoggedStatement statement = all.get(index);
      Effect effect = statement.effect();
      if (!statement.connection().equals(builder)) {
        if (effect.isLocal()) {
          continue;
        }
        break;
      }
      last = index;
      defines |= effect == Effect.DEFINITION;
      onlyBuilds &= effect.buildsTables() || effect.isLocal() || effect == Effect.END;
      if (onlyBuilds
          && defines
          && !statement.inTransaction()
          && !effect.isLocal()
          && index + 1 < all.size()) {
        end = index + 1;
      }
    }
    boolean fallsSilent =
        index < all.size()
            && !all.get(last).inTransaction()
            && all.subList(index, all.size()).stream()
                .noneMatch(it -> it.connection().equals(builder));
    return defines && fallsSilent ? last + 1 : end;
  }

  private void requireWithin(int count, int limit, String what, LoggedStatement at) {
    if (count > limit) {
      throw new ScriptException(
          file, at.origin().line(), "more than the limit of " + limit + " " + what + ADVICE);
    }
  }
}

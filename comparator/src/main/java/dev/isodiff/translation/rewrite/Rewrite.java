package dev.isodiff.translation.rewrite;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** One line of a table of rewrites. */
@FunctionalInterface
public interface Rewrite {
  /** Gives the SQL that takes a match's place, or nothing to leave it. */
  @FunctionalInterface
  interface Replacement {
    Optional<String> of(TokenPattern.Match match, SqlDraft statement);
  }

  void applyTo(SqlDraft statement);

  /** Replaces the pattern by the template, which means the same. */
  static Rewrite exact(String pattern, String template) {
    return computed(pattern, (match, statement) -> Optional.of(match.fill(template)));
  }

  /** Replaces the pattern by what people usually write instead; the note says how that differs. */
  static Rewrite substitute(String pattern, String template, String note) {
    return computed(
        pattern, (match, statement) -> statement.substitute(match.fill(template), note));
  }

  /** For SQL that the other engine would take, but in another sense. It is never sent there. */
  static Rewrite noEquivalent(String pattern, String construct) {
    return computed(pattern, (match, statement) -> statement.giveUp(construct));
  }

  /** For a statement that only looks at its own server, which other engines skip. */
  static Rewrite skipped(String pattern) {
    TokenPattern shape = new TokenPattern(pattern);
    return statement -> {
      if (shape.isIn(statement.tokens()) && statement.storesRow()) {
        statement.giveUp("what it asks its own server");
      } else if (shape.isIn(statement.tokens())) {
        statement.skip("It only concerns its own server, so other engines skip it.");
      }
    };
  }

  /** Replaces each match in turn, innermost and rightmost first, so that matches may nest. */
  static Rewrite computed(String pattern, Replacement replacement) {
    TokenPattern shape = new TokenPattern(pattern);
    return statement -> {
      Deque<Integer> starts = new ArrayDeque<>();
      for (Optional<TokenPattern.Match> found = shape.find(statement.tokens());
          found.isPresent();
          found = shape.find(statement.tokens(), found.get().start() + 1)) {
        starts.push(found.get().start());
      }
      for (int start : starts) {
        shape
            .find(statement.tokens(), start)
            .filter(match -> match.start() == start)
            .ifPresent(
                match ->
                    replacement
                        .of(match, statement)
                        .ifPresent(sql -> statement.replace(start, match.end(), sql)));
      }
    };
  }
}

package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.PlStatement.Target;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The variables and labels that are in scope at one place in a PL/pgSQL body, while it is parsed.
 */
final class PlNames {
  private record Level(@Nullable String label, boolean isLoop, Map<String, Boolean> constant) {}

  private final Deque<Level> levels = new ArrayDeque<>();

  void enter(@Nullable String label, boolean isLoop) {
    levels.push(new Level(label, isLoop, new HashMap<>()));
  }

  void leave() {
    levels.pop();
  }

  void declare(String name, boolean constant) {
    if (levels.element().constant.put(name, constant) != null) {
      throw new Unsupported("a variable that is declared twice");
    }
  }

  /** Reads something that can be assigned to. */
  Target target(Tokens in) {
    String first =
        in.peek().kind() == Token.Kind.PARAMETER ? "$" + in.next().text() : NameParser.label(in);
    Target target =
        in.accept(".") ? new Target(first, NameParser.label(in)) : new Target(null, first);
    in.refuse("subscripts", "[");
    in.refuse("field selection", ".");
    for (Level level : levels) {
      String variable =
          level.constant.containsKey(first)
              ? first
              : target.qualifier() != null && first.equals(level.label) ? target.name() : "";
      Boolean constant = level.constant.get(variable);
      if (Boolean.TRUE.equals(constant)) {
        throw new PlFragments.Rejected(
            SqlState.ERROR_IN_ASSIGNMENT.error(
                "variable \"" + variable + "\" is declared CONSTANT"));
      }
      if (constant != null) {
        return target;
      }
    }
    String written = target.qualifier() == null ? first : first + "." + target.name();
    throw PlFragments.syntaxError("\"" + written + "\" is not a known variable");
  }

  /** Whether EXIT or CONTINUE has somewhere to go. */
  boolean canJump(boolean leaves, @Nullable String label) {
    return levels.stream()
        .filter(level -> label == null ? level.isLoop : label.equals(level.label))
        .findFirst()
        .filter(level -> leaves || level.isLoop)
        .isPresent();
  }
}

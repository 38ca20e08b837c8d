package dev.isodiff.scenario;

import java.util.Locale;
import java.util.Set;

/**
 * Follows BEGIN and END through one statement, because a semicolon does not end it inside
 * PostgreSQL's BEGIN ATOMIC or the body of a MySQL trigger or procedure.
 */
public final class RoutineBody {
  private static final Set<String> ROUTINES = Set.of("function", "procedure", "trigger");
  private static final Set<String> OTHER_OBJECTS = Set.of("table", "view", "index", "type");
  private static final Set<String> BLOCKS_WITHOUT_BEGIN = Set.of("if", "loop", "while", "repeat");

  private enum Place {
    START,
    AFTER_CREATE,
    IN_ROUTINE,
    ELSEWHERE
  }

  private Place place = Place.START;
  private String previous = "";
  private int depth;

  /** Takes the statement's next token of code. */
  public void see(SqlToken token) {
    if (place == Place.ELSEWHERE) {
      return;
    }
    String word = token.text().toLowerCase(Locale.ROOT);
    if (place == Place.START) {
      place = word.equals("create") ? Place.AFTER_CREATE : Place.ELSEWHERE;
    } else if (place == Place.IN_ROUTINE) {
      count(word);
    } else if (ROUTINES.contains(word)) {
      place = Place.IN_ROUTINE;
    } else if (OTHER_OBJECTS.contains(word)) {
      place = Place.ELSEWHERE;
    }
    previous = word;
  }

  public boolean isOpen() {
    return depth > 0;
  }

  private void count(String word) {
    if (previous.equals("end")) {
      // END IF and its kin closed nothing that was counted.
      if (BLOCKS_WITHOUT_BEGIN.contains(word)) {
        depth++;
      }
      if (word.equals("case")) {
        return;
      }
    }
    if (word.equals("begin") || word.equals("case")) {
      depth++;
    } else if (word.equals("end")) {
      depth--;
    }
  }
}

package dev.isodiff.scenario.paste;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.ScriptException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** What was found in a file that a scenario would not hold, and what was done about it. */
final class Findings {
  /** Each of these shows that the scenario reader would get the file wrong. */
  enum Shape {
    MARKDOWN("Markdown"),
    TEST_SCRIPT("a test script's connection commands"),
    TABLE("a table of steps"),
    PROMPTS("a client's prompts"),
    HEADINGS("headings that name the sessions"),
    LABELS("a session's name before its statements"),
    TAGS("a session's name after its statements");

    private final String words;

    Shape(String words) {
      this.words = words;
    }
  }

  /** What may be done to a line. */
  enum Change {
    OUTPUT("Left out as a client's output"),
    COMMAND("Left out as commands to the client"),
    PROSE("Taken as prose, and not run"),
    SEMICOLON("Ended without a semicolon"),
    SETUP("Taken as the set-up"),
    DATABASE("Left out, since each run has a database of its own"),
    QUIT("A client that quits in a transaction is a ROLLBACK");

    private final String words;

    Change(String words) {
      this.words = words;
    }
  }

  private static final int MOST_RANGES = 12;

  private final String file;
  private final Set<Shape> shapes = EnumSet.noneOf(Shape.class);
  private final Map<Change, SortedSet<Integer>> changes = new EnumMap<>(Change.class);

  Findings(String file) {
    this.file = file;
  }

  void saw(Shape shape) {
    shapes.add(shape);
  }

  void made(Change change, int line) {
    changes.computeIfAbsent(change, unused -> new TreeSet<>()).add(line);
  }

  boolean isPasted() {
    return !shapes.isEmpty();
  }

  /** Whether it may be a scenario that lacks a semicolon, or has a stray line. */
  boolean isUntidy() {
    return !changes.isEmpty();
  }

  ScriptException refusal(int line, String problem) {
    return new ScriptException(file, line, problem);
  }

  /** How the file was read, in sentences. */
  String summary(List<String> sessions) {
    StringBuilder summary = new StringBuilder("Read as a pasted reproduction");
    if (isPasted()) {
      summary.append(shapes.stream().map(it -> it.words).collect(joining(", ", " (", ")")));
    }
    summary.append(sessions.size() == 1 ? ", with one session: " : ", with the sessions ");
    summary.append(String.join(", ", sessions)).append('.');
    changes.forEach(
        (change, lines) ->
            summary.append(
                " %s: line%s %s."
                    .formatted(change.words, lines.size() > 1 ? "s" : "", ranges(lines))));
    return summary.toString();
  }

  private static String ranges(SortedSet<Integer> lines) {
    List<String> ranges = new ArrayList<>();
    int first = 0;
    for (int line : lines) {
      first = lines.contains(line - 1) ? first : line;
      if (!lines.contains(line + 1)) {
        ranges.add(first == line ? String.valueOf(line) : first + "-" + line);
      }
    }
    return ranges.stream().limit(MOST_RANGES).collect(joining(", "))
        + (ranges.size() > MOST_RANGES ? " and more" : "");
  }
}

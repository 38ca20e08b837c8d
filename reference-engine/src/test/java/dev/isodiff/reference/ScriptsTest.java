package dev.isodiff.reference;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each file under {@code scripts}, writes the engine's output below each step, and expects to
 * get the file back. The README there gives the format.
 */
class ScriptsTest {
  private static final Pattern STEP = Pattern.compile("^([A-Z]): ((?s:.*?));\n", Pattern.MULTILINE);
  private static final Duration DEADLOCK_TIMEOUT = Duration.ofSeconds(1);

  private final Database database = Database.create();
  private final SortedMap<String, Connection> sessions = new TreeMap<>();
  private final Set<String> waiting = new LinkedHashSet<>();

  @AfterEach
  void close() {
    database.close();
  }

  static List<Named<Path>> scripts() throws IOException, URISyntaxException {
    Path folder = Path.of(ScriptsTest.class.getResource("/scripts").toURI());
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".sql"))
          .sorted()
          .map(file -> Named.of(folder.relativize(file).toString(), file))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesTheRecordedOutput(Path file) throws IOException {
    check(file);
  }

  /**
   * An observed database runs each request once, on its own thread, and never rebuilds its state.
   */
  @ParameterizedTest
  @MethodSource("scripts")
  void givesItUnderObservationToo(Path file) throws IOException {
    database.observe(new Observation.VersionLimits(10, 10));
    check(file);
  }

  private void check(Path file) throws IOException {
    String recorded = Files.readString(file);
    String input = recorded.replaceAll("(?m)^--> .*\n", "");
    setUp(input.substring(0, STEP.matcher(input).results().findFirst().orElseThrow().start()));

    String actual =
        STEP.matcher(input)
            .replaceAll(
                step -> Matcher.quoteReplacement(step.group() + run(step.group(1), step.group(2))));

    assertThat(actual).isEqualTo(recorded).isNotEqualTo(input);
    assertThat(waiting).isEmpty();
  }

  private void setUp(String sql) {
    try (Connection connection = database.connect(Map.of())) {
      connection.send(sql);
      assertThat(connection.poll().orElseThrow().results())
          .allMatch(result -> result instanceof Response.Ok || result instanceof Response.Count);
    }
  }

  /** The output of the step itself, and then that of the waiting steps which it lets finish. */
  private String run(String name, String sql) {
    Connection session = sessions.computeIfAbsent(name, unused -> database.connect(Map.of()));
    session.send(sql);
    while (sessions.values().stream().anyMatch(it -> it.awaitsDeadlockCheck(DEADLOCK_TIMEOUT))) {
      database.advance(DEADLOCK_TIMEOUT);
    }
    List<String> lines = new ArrayList<>();
    if (session.hasResponse()) {
      lines.addAll(outputOf(session));
    } else {
      lines.add("waits for " + blockersOf(session));
      waiting.add(name);
    }
    for (String waiter : List.copyOf(waiting)) {
      if (sessions.get(waiter).hasResponse()) {
        waiting.remove(waiter);
        lines.add(waiter + " resumes");
        outputOf(sessions.get(waiter)).forEach(line -> lines.add("  " + line));
      }
    }
    return lines.stream().map(line -> "--> " + line + "\n").collect(joining());
  }

  private String blockersOf(Connection session) {
    return sessions.keySet().stream()
        .filter(other -> session.blockers().contains(sessions.get(other).pid()))
        .collect(joining(", "));
  }

  private static List<String> outputOf(Connection session) {
    Response.Result result = session.poll().orElseThrow().results().get(0);
    if (result instanceof Response.Rows rows) {
      return rows.rows().isEmpty()
          ? List.of("no rows")
          : rows.rows().stream().map(ScriptsTest::format).toList();
    }
    if (result instanceof Response.Count count) {
      return List.of("count " + count.count());
    }
    if (result instanceof Response.Failure failure) {
      return List.of("error " + failure.sqlState() + ": " + failure.message());
    }
    return result instanceof Response.Ok ? List.of() : List.of(result.toString());
  }

  private static String format(List<String> row) {
    return row.stream().map(value -> requireNonNullElse(value, "NULL")).collect(joining(" | "));
  }
}

package dev.isodiff.benchmark;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.isodiff.provision.host.Programs;
import dev.isodiff.report.Text;
import dev.isodiff.scenario.spec.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Groups the permutations of isolationtester's transcript by their results, as {@code explore}
 * would. Like {@code explore}, it ignores waits, the order of rows and the wording of errors.
 */
final class IsolationtesterOutcomes {
  private static final String HEADING = "\nstarting permutation: ";
  private static final String STEP = "step ";
  private static final String ERROR = "ERROR:";
  private static final String WAITING = " <waiting ...>";
  private static final String COMPLETED = ": <... completed>";

  private final Spec spec;

  /** Each order, as its steps' names, with the number that stands for its results. */
  private final Map<String, Integer> resultsByOrder = new HashMap<>();

  private IsolationtesterOutcomes(Spec spec) {
    this.spec = spec;
  }

  static IsolationtesterOutcomes read(Spec spec, Path transcript) throws IOException {
    IsolationtesterOutcomes permutations = new IsolationtesterOutcomes(spec);
    Map<List<String>, Integer> numbers = new HashMap<>();
    String[] parts = Programs.read(transcript).split(HEADING, -1);
    for (int index = 1; index < parts.length; index++) {
      Iterator<String> lines = parts[index].lines().iterator();
      String order = lines.next();
      permutations.resultsByOrder.put(
          order, numbers.computeIfAbsent(results(lines), unused -> numbers.size()));
    }
    return permutations;
  }

  /** Each line under its step's name, sorted so that the order of the steps leaves no trace. */
  private static List<String> results(Iterator<String> lines) {
    List<String> results = new ArrayList<>();
    String step = "";
    while (lines.hasNext()) {
      String line = lines.next().replace(WAITING, "");
      if (line.startsWith(STEP)) {
        step = line.split(":", 2)[0];
      }
      if (!line.endsWith(COMPLETED)) {
        results.add(step + "\n" + (line.startsWith(ERROR) ? ERROR : line));
      }
    }
    results.sort(null);
    return results;
  }

  /**
   * Looks up the example of each of explore's outcomes, and requires that as many permutations gave
   * its results as explore counted. Outcomes that only the final tables tell apart are added up.
   */
  void requireSameOutcomes(JsonNode exploreJson) throws NoRatioException {
    JsonNode exploration = exploreJson.path("results").path(0);
    long explored = exploration.path("interleavings").asLong();
    if (explored != resultsByOrder.size()) {
      throw new NoRatioException(
          "explore ran %s, and isolationtester %,d"
              .formatted(Text.count(explored, "order"), resultsByOrder.size()));
    }
    Map<Integer, Long> printed = new HashMap<>();
    resultsByOrder.values().forEach(results -> printed.merge(results, 1L, Long::sum));
    Map<Integer, Long> counted = new HashMap<>();
    for (JsonNode outcome : exploration.path("outcomes")) {
      int results = resultsByOrder.getOrDefault(stepNames(outcome.path("example")), -1);
      counted.merge(results, outcome.path("count").asLong(), Long::sum);
    }
    if (!counted.equals(printed)) {
      throw new NoRatioException("explore's counts are not those of isolationtester's output");
    }
  }

  private String stepNames(JsonNode sessions) {
    Map<String, Iterator<Spec.NamedStep>> remaining = new HashMap<>();
    spec.sessions().forEach(session -> remaining.put(session.name(), session.steps().iterator()));
    List<String> names = new ArrayList<>();
    for (JsonNode session : sessions) {
      names.add(requireNonNull(remaining.get(session.asText())).next().name());
    }
    return String.join(" ", names);
  }
}

package dev.isodiff.cli;

import dev.isodiff.scenario.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --level}. */
final class LevelOptions {
  private static final String ALL = "all";

  @Option(
      names = {"-l", "--level"},
      paramLabel = "LEVEL",
      split = ",",
      hideParamSyntax = true,
      completionCandidates = Candidates.class,
      description =
          "${COMPLETION-CANDIDATES}. Repeat it, or separate with commas. Default: the scenario's"
              + " own level, else each engine's.")
  private List<String> words = new ArrayList<>();

  /** The levels given, each once and in their order; empty if the option is absent. */
  List<Level> levels() {
    Set<Level> levels = new LinkedHashSet<>();
    for (String word : words) {
      if (word.strip().equalsIgnoreCase(ALL)) {
        levels.addAll(List.of(Level.values()));
      } else {
        levels.add(Level.parse(word).orElseThrow(() -> unknown(word)));
      }
    }
    return List.copyOf(levels);
  }

  List<Level> or(List<Level> fallback) {
    return words.isEmpty() ? fallback : levels();
  }

  private static UsageException unknown(String word) {
    return new UsageException(
        "--level: '%s' is not a level; use %s"
            .formatted(word, String.join(", ", new Candidates())));
  }

  /** What the help lists and the shell offers. */
  static final class Candidates implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Arrays.stream(Level.values()).map(Level::id), Stream.of(ALL)).iterator();
    }
  }
}

package dev.isodiff.scenario.dump;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** What was left out of a scenario's dumps. */
public final class Omissions {
  private static final int LINES_NAMED = 3;

  private final Map<String, Map<String, SortedSet<Integer>>> byFile = new LinkedHashMap<>();

  void add(String file, String what, int line) {
    byFile
        .computeIfAbsent(file, unused -> new LinkedHashMap<>())
        .computeIfAbsent(what, unused -> new TreeSet<>())
        .add(line);
  }

  /** A sentence for each file, or nothing if all was kept. */
  public Optional<String> summary() {
    return byFile.entrySet().stream()
        .map(
            file ->
                file.getValue().entrySet().stream()
                    .map(kind -> kind.getKey() + " (" + lines(kind.getValue()) + ")")
                    .collect(joining("; ", "Left out of " + file.getKey() + ": ", ".")))
        .reduce((first, second) -> first + " " + second);
  }

  private static String lines(SortedSet<Integer> lines) {
    return (lines.size() == 1 ? "line " : "lines ")
        + lines.stream().limit(LINES_NAMED).map(String::valueOf).collect(joining(", "))
        + (lines.size() > LINES_NAMED ? " and " + (lines.size() - LINES_NAMED) + " more" : "");
  }
}

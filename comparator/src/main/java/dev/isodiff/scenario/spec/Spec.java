package dev.isodiff.scenario.spec;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A parsed spec, with every name resolved.
 *
 * @param file the file as messages name it
 * @param comments the paragraphs of the comment that opens the file
 * @param listed the permutations that the file gives; empty stands for every interleaving
 */
public record Spec(
    String file,
    List<String> comments,
    List<Block> setup,
    Optional<Block> teardown,
    List<Session> sessions,
    List<Permutation> listed) {
  public Spec {
    comments = List.copyOf(comments);
    setup = List.copyOf(setup);
    sessions = List.copyOf(sessions);
    listed = List.copyOf(listed);
    if (sessions.isEmpty()) {
      throw new IllegalArgumentException("a spec has at least one session");
    }
  }

  /** The text between two braces, and the line of the first. */
  public record Block(String sql, int line) {}

  /** One connection, and what it may be asked to do. */
  public record Session(
      String name, Optional<Block> setup, List<NamedStep> steps, Optional<Block> teardown) {
    public Session {
      steps = List.copyOf(steps);
    }
  }

  /**
   * SQL that permutations call by name.
   *
   * @param session the place of its session in {@link Spec#sessions}
   */
  public record NamedStep(String name, int session, Block block) {}

  /** The permutations to run, in isolationtester's order. Interleavings are made on demand. */
  public Iterable<Permutation> permutations() {
    return listed.isEmpty() ? () -> new Interleavings(sessions) : listed;
  }

  /** The names of the steps that no permutation runs, sorted. */
  public List<String> unusedSteps() {
    if (listed.isEmpty()) {
      return List.of();
    }
    Set<String> used = new HashSet<>();
    for (Permutation permutation : listed) {
      permutation.entries().forEach(entry -> used.add(entry.step().name()));
    }
    return sessions.stream()
        .flatMap(session -> session.steps().stream())
        .map(NamedStep::name)
        .filter(name -> !used.contains(name))
        .sorted()
        .toList();
  }
}

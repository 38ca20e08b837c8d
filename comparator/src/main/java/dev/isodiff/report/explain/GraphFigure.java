package dev.isodiff.report.explain;

import dev.isodiff.report.Text;
import dev.isodiff.report.graph.Digraph;
import dev.isodiff.report.graph.Drawing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * A graph, with a sentence for each arrow.
 *
 * @param drawing empty if there are too many nodes to draw
 */
public record GraphFigure(String title, Optional<Drawing> drawing, List<String> sentences) {
  private static final int MOST_NODES = 16;
  private static final int MOST_SENTENCES = 40;

  /** Collects arrows. Several between the same two nodes are drawn as one. */
  static final class Builder<T> {
    private final Function<T, String> name;
    private final ToIntFunction<T> colour;
    private final Map<T, Integer> nodes = new LinkedHashMap<>();
    private final Map<List<Integer>, Digraph.Edge> arrows = new LinkedHashMap<>();
    private final Set<String> sentences = new LinkedHashSet<>();

    Builder(Function<T, String> name, ToIntFunction<T> colour) {
      this.name = name;
      this.colour = colour;
    }

    int node(T node) {
      int next = nodes.size();
      return nodes.computeIfAbsent(node, added -> next);
    }

    void arrow(T from, T to, String label, String sentence, boolean marked) {
      Digraph.Edge edge = new Digraph.Edge(node(from), node(to), label, sentence, marked);
      arrows.merge(List.of(edge.from(), edge.to()), edge, Builder::join);
      sentences.add(sentence);
    }

    private static Digraph.Edge join(Digraph.Edge first, Digraph.Edge next) {
      String label =
          first.label().contains(next.label()) ? first.label() : first.label() + " " + next.label();
      return new Digraph.Edge(
          first.from(),
          first.to(),
          label,
          first.detail() + "\n" + next.detail(),
          first.marked() || next.marked());
    }

    /** Empty if there is no node. */
    Optional<GraphFigure> build(String title) {
      if (nodes.isEmpty()) {
        return Optional.empty();
      }
      List<String> told = new ArrayList<>(sentences.stream().limit(MOST_SENTENCES).toList());
      if (told.size() < sentences.size()) {
        told.add("And " + Text.count(sentences.size() - told.size(), "more edge") + ".");
      }
      List<Digraph.Node> discs =
          nodes.keySet().stream()
              .map(it -> new Digraph.Node(name.apply(it), colour.applyAsInt(it)))
              .toList();
      Digraph graph =
          new Digraph(title + ". " + String.join(" ", told), discs, List.copyOf(arrows.values()));
      return Optional.of(
          new GraphFigure(
              title,
              nodes.size() > MOST_NODES ? Optional.empty() : Optional.of(graph.draw()),
              told));
    }
  }
}

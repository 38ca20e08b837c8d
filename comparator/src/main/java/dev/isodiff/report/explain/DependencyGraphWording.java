package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.Cycle;
import dev.isodiff.analysis.explain.DependencyEdge;
import dev.isodiff.analysis.explain.DependencyGraph;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.reference.Dependencies;
import dev.isodiff.reference.VirtualXid;
import dev.isodiff.report.AnomalyName;
import dev.isodiff.report.Text;
import dev.isodiff.report.VerdictWording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A run's dependency graph in words.
 *
 * @param tone a word for a style sheet
 * @param figure empty if no transaction committed
 * @param cycle a sentence for each of its edges
 * @param conclusion what follows from the graph, and how that squares with the replay
 */
public record DependencyGraphWording(
    String headline,
    String tone,
    String legend,
    Optional<GraphFigure> figure,
    List<String> cycle,
    List<String> conclusion) {

  static DependencyGraphWording of(Explanation explanation, Verdict verdict, ExplainNames naming) {
    DependencyGraph graph = explanation.graph();
    Optional<Cycle> cycle = graph.cycle();
    List<DependencyEdge> around = cycle.map(Cycle::edges).orElse(List.of());
    GraphFigure.Builder<VirtualXid> figure =
        new GraphFigure.Builder<>(naming::name, vxid -> naming.colour(vxid.session()));
    around.forEach(dependency -> figure.node(dependency.from()));
    graph.transactions().forEach(figure::node);
    for (DependencyEdge dependency : graph.edges()) {
      figure.arrow(
          dependency.from(),
          dependency.to(),
          EdgeWording.label(dependency),
          EdgeWording.sentence(dependency, naming),
          around.contains(dependency));
    }
    Optional<GraphFigure> drawn = figure.build("The dependency graph");
    String legend = naming.legend(graph.transactions());
    if (cycle.isPresent()) {
      List<String> edges =
          around.stream().map(dependency -> EdgeWording.sentence(dependency, naming)).toList();
      String tone = verdict instanceof Verdict.Serial ? "warn" : "bad";
      return new DependencyGraphWording(
          "A cycle: " + name(cycle.get()),
          tone,
          legend,
          drawn,
          edges,
          contradiction(around, verdict, naming));
    }
    List<String> reasons = undecidedReasons(explanation, verdict);
    if (!reasons.isEmpty()) {
      return new DependencyGraphWording(
          "No cycle among the rows, but the graph cannot tell",
          "unknown",
          legend,
          drawn,
          List.of(),
          reasons);
    }
    return new DependencyGraphWording(
        "No cycle", "good", legend, drawn, List.of(), List.of(order(graph, naming)));
  }

  private static String name(Cycle cycle) {
    String code = cycle.anomaly().code();
    if (cycle.anomaly() == Cycle.Anomaly.G_SINGLE) {
      return code + ", " + kindOfSingle(cycle.edges());
    }
    // The everyday names are those of cycles between two transactions.
    return cycle.edges().size() > 2
        ? code
        : code + ", " + AnomalyName.of(code).words().toLowerCase(Locale.ROOT);
  }

  /** Several well-known anomalies are cycles with one read-write edge. */
  private static String kindOfSingle(List<DependencyEdge> dependencies) {
    Dependencies.Edge missed = dependencies.get(0).evidence().orElseThrow();
    Dependencies.Edge back =
        dependencies.size() == 2 ? dependencies.get(1).evidence().orElse(null) : null;
    if (back != null && back.change().table().equals(missed.change().table())) {
      if (back.change().equals(missed.change())) {
        return dependencies.get(0).isPredicate() ? "a phantom" : "a non-repeatable read";
      }
      if (back.kind() == Dependencies.Kind.WRITE_WRITE
          && !dependencies.get(0).isPredicate()
          && back.change().before().equals(missed.change().after())) {
        return "the pattern of a lost update";
      }
    }
    return "read skew";
  }

  private static List<String> contradiction(
      List<DependencyEdge> dependencies, Verdict verdict, ExplainNames naming) {
    String first = naming.name(dependencies.get(0).from());
    String chain =
        dependencies.stream()
            .map(dependency -> naming.name(dependency.to()))
            .collect(Collectors.joining(" before ", first + " before ", ""));
    String contradiction = "%s: %s would have to come before itself.".formatted(chain, first);
    return verdict instanceof Verdict.Serial
        ? List.of(
            contradiction,
            "Yet a replay gives the same results, since the versions in question differ in nothing that reaches them. "
                + VerdictWording.reason(verdict))
        : List.of(
            contradiction + " No serial order reads and writes the versions that this run did.");
  }

  private static List<String> undecidedReasons(Explanation explanation, Verdict verdict) {
    List<String> reasons = new ArrayList<>();
    explanation
        .trace()
        .endUnknown()
        .ifPresent(why -> reasons.add("The run stopped early: " + why + "."));
    explanation.graph().blindSpots().forEach(spot -> reasons.add(blindSpot(spot)));
    if (verdict instanceof Verdict.Undecided undecided) {
      reasons.add("A replay cannot tell either: " + undecided.reason() + ".");
    } else if (verdict instanceof Verdict.Anomalous) {
      reasons.add("A replay finds no serial order that gives these results.");
    } else if (!reasons.isEmpty()) {
      reasons.add("A replay finds the run serializable. " + VerdictWording.reason(verdict));
    }
    return reasons;
  }

  private static String blindSpot(Dependencies.BlindSpot spot) {
    String pattern =
        switch (spot.cause()) {
          case DEFINITION -> "Step %d changes a definition, and the graph knows only rows.";
          case SEQUENCE ->
              "Step %d uses a sequence, which orders transactions in a way that the graph does not see.";
          case ADVISORY_LOCK -> "Step %d uses an advisory lock, which the graph does not see.";
          case EXCLUSION -> "Step %d checks an exclusion constraint, which the graph does not see.";
          case CONTENTION ->
              "The result of step %d depends on another transaction's lock or change, which no serial run has.";
          case SIZE ->
              "By step %d there are too many reads and writes to compare, so no edge is drawn.";
        };
    return pattern.formatted(spot.step());
  }

  private static String order(DependencyGraph graph, ExplainNames naming) {
    List<String> names = graph.order().orElseThrow().stream().map(naming::name).toList();
    return switch (names.size()) {
      case 0 -> "No transaction that read or wrote rows has committed.";
      case 1 -> "Only " + names.get(0) + " has committed, so there is nothing to put in order.";
      default ->
          "The run is serializable: the order "
              + Text.abridged(String.join(", ", names), 200)
              + " follows every edge.";
    };
  }
}

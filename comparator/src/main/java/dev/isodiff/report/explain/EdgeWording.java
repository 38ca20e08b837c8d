package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.DependencyEdge;
import dev.isodiff.reference.Dependencies;

/** Words an edge of the dependency graph, with the row and the values behind it. */
final class EdgeWording {
  private EdgeWording() {}

  static String kind(DependencyEdge dependency) {
    return switch (dependency.strength()) {
      case WRITE -> "ww";
      case READ -> "wr";
      case SESSION -> "session";
      case MISSED_ITEM, MISSED_PREDICATE -> "rw";
    };
  }

  static String label(DependencyEdge dependency) {
    return kind(dependency) + (dependency.isPredicate() ? "(p)" : "");
  }

  static String sentence(DependencyEdge dependency, ExplainNames naming) {
    String from = naming.name(dependency.from());
    String to = naming.name(dependency.to());
    String reason =
        dependency
            .evidence()
            .map(edge -> reason(edge, from, to))
            .orElse("one session ran them in that order");
    return "%s before %s (%s): %s.".formatted(from, to, label(dependency), reason);
  }

  private static String reason(Dependencies.Edge edge, String from, String to) {
    Dependencies.RowChange change = edge.change();
    String table = change.table();
    String first = "at step " + edge.fromStep() + ", " + from;
    String second = "at step " + edge.toStep() + ", " + to;
    String before = change.before().map(ExplainNames::row).orElse("");
    String after = change.after().map(ExplainNames::row).orElse("");
    String fate = change.after().isPresent() ? "replaced it with " + after : "deleted it";
    boolean item = edge.basis() == Dependencies.Basis.ITEM;
    boolean entered = edge.basis() == Dependencies.Basis.ENTERED;
    return switch (edge.kind()) {
      case WRITE_WRITE -> "%s wrote %s in %s; %s %s".formatted(first, before, table, second, fate);
      case WRITE_READ ->
          item
              ? "%s wrote %s in %s; %s read it".formatted(first, after, table, second)
              : "%s %s; %s searched %s and so %s"
                  .formatted(
                      first,
                      describeChange(change),
                      second,
                      table,
                      entered ? "found that row" : "no longer found that row");
      case READ_WRITE ->
          item
              ? "%s read %s in %s; %s %s".formatted(first, before, table, second, fate)
              : "%s searched %s; %s %s, which that search %s"
                  .formatted(
                      first,
                      table,
                      second,
                      describeChange(change),
                      entered ? "would have found" : "would then not have found");
    };
  }

  private static String describeChange(Dependencies.RowChange change) {
    if (change.before().isEmpty()) {
      return "inserted " + ExplainNames.row(change.after().orElseThrow());
    }
    String old = ExplainNames.row(change.before().get());
    return change
        .after()
        .map(it -> "changed " + old + " to " + ExplainNames.row(it))
        .orElse("deleted " + old);
  }
}

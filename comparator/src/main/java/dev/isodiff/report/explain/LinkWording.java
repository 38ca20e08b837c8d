package dev.isodiff.report.explain;

import dev.isodiff.analysis.explain.Link;
import dev.isodiff.reference.Dependencies;

/** An edge of the dependency graph as a claim, with the row and its values. */
final class LinkWording {
  private LinkWording() {}

  static String kind(Link link) {
    return switch (link.strength()) {
      case WRITE -> "ww";
      case READ -> "wr";
      case SESSION -> "session";
      case MISSED_ITEM, MISSED_PREDICATE -> "rw";
    };
  }

  static String label(Link link) {
    return kind(link) + (link.isPredicate() ? "(p)" : "");
  }

  static String sentence(Link link, Terms terms) {
    String from = terms.name(link.from());
    String to = terms.name(link.to());
    String reason =
        link.evidence()
            .map(edge -> reason(edge, from, to))
            .orElse("one session ran them in that order");
    return "%s before %s (%s): %s.".formatted(from, to, label(link), reason);
  }

  private static String reason(Dependencies.Edge edge, String from, String to) {
    Dependencies.RowChange change = edge.change();
    String table = change.table();
    String first = "at step " + edge.fromStep() + ", " + from;
    String second = "at step " + edge.toStep() + ", " + to;
    String before = change.before().map(Terms::row).orElse("");
    String after = change.after().map(Terms::row).orElse("");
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
                      deed(change),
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
                      deed(change),
                      entered ? "would have found" : "would then not have found");
    };
  }

  private static String deed(Dependencies.RowChange change) {
    if (change.before().isEmpty()) {
      return "inserted " + Terms.row(change.after().orElseThrow());
    }
    String old = Terms.row(change.before().get());
    return change
        .after()
        .map(it -> "changed " + old + " to " + Terms.row(it))
        .orElse("deleted " + old);
  }
}

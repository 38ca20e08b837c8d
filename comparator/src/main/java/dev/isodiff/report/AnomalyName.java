package dev.isodiff.report;

import java.util.List;

/**
 * An anomaly as a reader knows it.
 *
 * @param code its class in Adya's or Berenson's papers; empty if it has none
 * @param place where it stands in a table: the standard's phenomena, then the finer classes
 */
public record AnomalyName(String words, String code, String meaning, int place) {
  private static final List<List<String>> KNOWN =
      List.of(
          List.of("dirty-read", "Dirty read", "", "A read sees uncommitted data."),
          List.of(
              "non-repeatable-read", "Non-repeatable read", "", "A row changes between two reads."),
          List.of("phantom-read", "Phantom read", "", "A row appears between two queries."),
          List.of(
              "serialization-anomaly",
              "Serialization anomaly",
              "",
              "No serial order gives this result."),
          List.of("G0", "Dirty write", "G0", "Uncommitted data is overwritten."),
          List.of("G1a", "Aborted read", "G1a", "A read sees what is later rolled back."),
          List.of("G1b", "Intermediate read", "G1b", "A read sees half-finished work."),
          List.of("G1c", "Circular information flow", "G1c", "Each sees the other's writes."),
          List.of(
              "OTV",
              "Observed transaction vanishes",
              "OTV",
              "Writes once seen are lost from view."),
          List.of(
              "PMP", "Predicate-many-preceders", "PMP", "A condition matches other rows later."),
          List.of("P4", "Lost update", "P4", "One write silently undoes another."),
          List.of("G-single", "Read skew", "G-single", "Two reads see two different moments."),
          List.of("G2-item", "Write skew", "G2-item", "Each changes a row that the other read."),
          List.of(
              "G2", "Write skew on a predicate", "G2", "Each adds a row that the other sought."),
          List.of(
              "read-only-anomaly", "Read-only anomaly", "", "A reader sees an impossible state."));

  /** A name of the user's own stands last, as written. */
  public static AnomalyName of(String probeName) {
    for (int place = 0; place < KNOWN.size(); place++) {
      List<String> known = KNOWN.get(place);
      if (known.get(0).equalsIgnoreCase(probeName)) {
        return new AnomalyName(known.get(1), known.get(2), known.get(3), place);
      }
    }
    return new AnomalyName(probeName, "", "", KNOWN.size());
  }
}

package dev.isodiff.report;

import java.util.List;

/**
 * An anomaly as a reader knows it.
 *
 * @param code its class in Adya's or Berenson's papers; empty if it has none
 * @param place where it stands in a table: the standard's phenomena, then the finer classes
 */
public record AnomalyName(String words, String code, String meaning, int place) {
  /** The probe is what an {@code -- anomaly:} line calls it. */
  private record Known(String probe, String words, String code, String meaning) {}

  private static final List<Known> KNOWN =
      List.of(
          new Known("dirty-read", "Dirty read", "", "A read sees uncommitted data."),
          new Known(
              "non-repeatable-read", "Non-repeatable read", "", "A row changes between two reads."),
          new Known("phantom-read", "Phantom read", "", "A row appears between two queries."),
          new Known(
              "serialization-anomaly",
              "Serialization anomaly",
              "",
              "No serial order gives this result."),
          new Known("G0", "Dirty write", "G0", "Uncommitted data is overwritten."),
          new Known("G1a", "Aborted read", "G1a", "A read sees what is later rolled back."),
          new Known("G1b", "Intermediate read", "G1b", "A read sees half-finished work."),
          new Known("G1c", "Circular information flow", "G1c", "Each sees the other's writes."),
          new Known(
              "OTV",
              "Observed transaction vanishes",
              "OTV",
              "Writes once seen are lost from view."),
          new Known(
              "PMP", "Predicate-many-preceders", "PMP", "A condition matches other rows later."),
          new Known("P4", "Lost update", "P4", "One write silently undoes another."),
          new Known("G-single", "Read skew", "G-single", "Two reads see two different moments."),
          new Known("G2-item", "Write skew", "G2-item", "Each changes a row that the other read."),
          new Known(
              "G2", "Write skew on a predicate", "G2", "Each adds a row that the other sought."),
          new Known(
              "read-only-anomaly", "Read-only anomaly", "", "A reader sees an impossible state."));

  /** A name of the user's own stands last, as written. */
  public static AnomalyName of(String probeName) {
    for (int place = 0; place < KNOWN.size(); place++) {
      Known known = KNOWN.get(place);
      if (known.probe().equalsIgnoreCase(probeName)) {
        return new AnomalyName(known.words(), known.code(), known.meaning(), place);
      }
    }
    return new AnomalyName(probeName, "", "", KNOWN.size());
  }
}

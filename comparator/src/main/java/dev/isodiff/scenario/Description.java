package dev.isodiff.scenario;

import java.util.List;
import java.util.Optional;

/**
 * The prose of a scenario, and its place in a catalogue.
 *
 * @param topic the folder that holds it, such as {@code migration}; empty for a lone file
 * @param paragraphs the comments above the first step
 * @param fixedBy the names of the scenarios that show the fix
 * @param anomaly the anomaly that this scenario probes for, if any
 * @param schedule the textbook schedule that the steps act out, as written
 * @param reading how the file was read, if it is not written as a scenario or holds a dump
 */
public record Description(
    String title,
    String topic,
    List<String> paragraphs,
    List<String> fixedBy,
    Optional<AnomalyProbe> anomaly,
    Optional<Statement> schedule,
    Optional<String> reading) {
  public Description {
    paragraphs = List.copyOf(paragraphs);
    fixedBy = List.copyOf(fixedBy);
  }

  public Description(
      String title,
      String topic,
      List<String> paragraphs,
      List<String> fixedBy,
      Optional<AnomalyProbe> anomaly) {
    this(title, topic, paragraphs, fixedBy, anomaly, Optional.empty(), Optional.empty());
  }

  public Description readAs(String how) {
    String all = reading.map(before -> how + " " + before).orElse(how);
    return new Description(title, topic, paragraphs, fixedBy, anomaly, schedule, Optional.of(all));
  }

  public static Description titled(String title) {
    return new Description(title, "", List.of(), List.of(), Optional.empty());
  }
}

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
 */
public record Description(
    String title,
    String topic,
    List<String> paragraphs,
    List<String> fixedBy,
    Optional<AnomalyProbe> anomaly) {
  public Description {
    paragraphs = List.copyOf(paragraphs);
    fixedBy = List.copyOf(fixedBy);
  }

  public static Description titled(String title) {
    return new Description(title, "", List.of(), List.of(), Optional.empty());
  }
}

package dev.isodiff.scenario;

/**
 * From {@code -- anomaly: G-single, writing}. The scenario is built so that its invariant fails
 * exactly when the anomaly occurred.
 *
 * @param name such as {@code G1a} or {@code phantom-read}
 * @param writing whether this is the variant in which the observing transaction also writes
 */
public record AnomalyProbe(String name, boolean writing) {}

package dev.isodiff.lock;

/**
 * A query that read from a read view older than another session's commit of a change to its table.
 *
 * @param viewStep the step at which the read view was made
 * @param writer the first such session
 */
public record StaleRead(int viewStep, String writer, int commitStep) {}

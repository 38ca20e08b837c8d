package dev.isodiff.scenario;

/**
 * SQL as a script gives it.
 *
 * @param sql the text, without its label, closing semicolon or {@code \gset}
 * @param line where it starts in its file, counted from 1
 * @param storesRow whether it ended in {@code \gset}
 */
public record Statement(String sql, int line, boolean storesRow) {}

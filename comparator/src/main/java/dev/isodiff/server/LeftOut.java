package dev.isodiff.server;

/**
 * A default engine that could not start.
 *
 * @param reason why, and what to do about it
 */
public record LeftOut(String id, String reason) {}

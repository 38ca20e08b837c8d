package dev.isodiff.provision;

/**
 * A default engine that could not start.
 *
 * @param reason why, and what to do about it
 */
public record UnavailableEngine(String id, String reason) {}

package dev.isodiff.reference;

/**
 * A transaction, whether or not it has an id.
 *
 * @param number which of its session's transactions it is
 */
public record VirtualXid(String session, int number, int firstStep) {}

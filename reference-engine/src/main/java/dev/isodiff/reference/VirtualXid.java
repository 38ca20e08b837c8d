package dev.isodiff.reference;

/**
 * Names a transaction whether or not it has an id, as PostgreSQL's virtual transaction id does.
 *
 * @param number which of its session's transactions it is
 */
public record VirtualXid(String session, int number, int firstStep) {}

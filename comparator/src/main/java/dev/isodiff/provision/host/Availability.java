package dev.isodiff.provision.host;

/**
 * Whether something that a server needs can be had on this machine.
 *
 * @param text how it can be had, or why not and what to do
 */
public record Availability(boolean available, String text) {}

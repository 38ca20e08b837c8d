package dev.isodiff.provision.embedded;

import java.util.function.IntFunction;

/**
 * How to run a server whose data directory is ready.
 *
 * @param command makes the server listen on the given port, on loopback only. Its arguments must
 *     name the server's folder: that is how a server left by a killed command is recognised.
 * @param stopSignal the quickest that leaves nothing behind, since the data is thrown away
 */
public record Launch(IntFunction<ProcessBuilder> command, String stopSignal) {}

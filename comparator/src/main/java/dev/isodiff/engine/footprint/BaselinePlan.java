package dev.isodiff.engine.footprint;

import java.util.Set;

/**
 * For a large set-up: when to note the state of the tables, so that the server can later say which
 * of them a run has touched.
 *
 * @param requests how many of the set-up's requests lead to that state
 * @param restorable whether a further run may start from it, once the changed tables are restored
 * @param marksSessions whether a run may leave something in a session that no reset removes
 * @param words the words of all that is sent afterwards, in lower case
 */
public record BaselinePlan(
    int requests, boolean restorable, boolean marksSessions, Set<String> words) {}

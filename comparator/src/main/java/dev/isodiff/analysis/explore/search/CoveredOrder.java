package dev.isodiff.analysis.explore.search;

import java.util.List;

/**
 * One order, and what is known of it.
 *
 * @param waiting after each step, one bit for each session that waits
 * @param raced whether one step frees several waiters
 */
public record CoveredOrder<O>(Interleaving order, O outcome, List<Long> waiting, boolean raced) {}

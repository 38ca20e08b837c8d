/**
 * Makes scenarios at random, on so few rows that sessions collide.
 *
 * <pre>
 * seed, index ──▶ WorkloadProfile ──▶ RandomSchema ──▶ each session's statements ──▶ one interleaving
 *                 which kinds of statement are likely
 * </pre>
 *
 * <p>Every table has the columns {@code id}, {@code grp} and {@code val}, so that any statement
 * fits any table. A profile favours a few kinds of statement, since a bug that needs three of one
 * kind would seldom show in an even mix.
 *
 * <p>Left out is whatever has no one right answer: timeouts, clock and random values, LIMIT without
 * a total order, and an UPDATE that takes values from several matching rows.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.verify.random;

import org.apiguardian.api.API;

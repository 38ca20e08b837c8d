/**
 * Compares results and traces by meaning: two spellings of one value are no difference, and two
 * values always are.
 *
 * <pre>
 *                      PostgreSQL           MySQL
 *   SELECT avg(n)      2.3333333333333333   2.3333    the same: one scale is shorter
 *   SELECT 7 / 2       3                    3.5000    other data
 *   SELECT n > 0       t                    1         the same
 *   SELECT now()       10:00:01             10:00:02  the same: a clock
 * </pre>
 *
 * <p>Which values come from a clock, a random source or a transaction id is read from the script's
 * words, without parsing it. A value that a trigger or a stored function takes from such a source
 * is not recognised, and shows as a difference.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.difference;

import org.apiguardian.api.API;

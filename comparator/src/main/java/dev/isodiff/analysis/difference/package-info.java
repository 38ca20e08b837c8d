/**
 * Compares results and runs by meaning: two spellings of one value are no difference, and two
 * values always are.
 *
 * <pre>
 *                      PostgreSQL           MySQL
 *   SELECT avg(n)      2.3333333333333333   2.3333    the same: one scale is shorter
 *   SELECT 7 / 2       3                    3.5000    other data
 *   SELECT n > 0       t                    1         the same
 *   SELECT now()       10:00:01             10:00:02  the same: both read the clock
 *   a generated key    7                    8         the same, if it is so everywhere
 *   SELECT random()    0.31                 0.77      not compared
 * </pre>
 *
 * <p>Which values are generated it takes from {@code analysis.generated}, which has observed them.
 * docs/report.md lists every rule by which unlike results count as the same.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.difference;

import org.apiguardian.api.API;

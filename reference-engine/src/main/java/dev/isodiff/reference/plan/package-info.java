/**
 * Chooses how to scan and join, by PostgreSQL's cost model. The choice is part of the result: a
 * sequential scan takes a SIREAD lock on the table and an index scan on a leaf and its rows, and
 * the scan's order is the order in which rows are locked.
 *
 * <pre>
 * never analyzed: taken to have ten pages    WHERE id = 1  ──▶ index scan
 * analyzed, or indexed after its rows came   WHERE id = 1  ──▶ sequential scan of its one page
 * </pre>
 *
 * <p>Left out: bushy join trees, memoizing, scans by ctid, and index searches for LIKE.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.plan;

import org.apiguardian.api.API;

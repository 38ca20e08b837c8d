/**
 * Derives the dependencies between committed transactions from what they read and wrote, after
 * Adya. Every read is a test on rows together with a snapshot. A change that the snapshot includes
 * comes before the reader, and one that it misses comes after, provided that the change concerns
 * the version read or alters the answer to the test.
 *
 * <pre>
 * row 1:   100 ──B──▶ 70 ──C──▶ 50        A's snapshot includes B but not C, so A reads 70
 * edges:   B ─ww▶ C      B ─wr▶ A      A ─rw▶ C
 * </pre>
 *
 * <p>Where in doubt it draws an edge: a row counts as read if the scan's own conditions admit it,
 * even if a join or a LIMIT drops it, and whichever of its columns changed. Left out, and reported
 * as such: definitions, sequences, and results that depend on who holds a lock.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.history;

import org.apiguardian.api.API;

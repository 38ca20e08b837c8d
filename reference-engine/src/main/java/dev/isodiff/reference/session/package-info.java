/**
 * One connection's life: requests of several statements, transaction blocks and savepoints,
 * settings, prepared statements, and the way from a statement's text to its answer.
 *
 * <pre>
 * text ─▶ parse (cached) ─▶ snapshot ─▶ bind and lock ─▶ plan (cached) ─▶ snapshot ─▶ run ─▶ triggers
 * </pre>
 *
 * <p>The first snapshot comes before the table locks. At read committed the second replaces it, so
 * a statement that waited for a table sees what was committed meanwhile; above that level it does
 * not.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.session;

import org.apiguardian.api.API;

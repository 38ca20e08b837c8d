/**
 * What the runner asks of a database, and no more.
 *
 * <pre>
 * Engine ── open ──▶ Workspace ── connect ──▶ Session ── send, poll ──▶ Reply
 *                        └─ waits: who blocks whom, as the server tells it
 * </pre>
 *
 * <p>An SQL error is a {@link dev.isodiff.engine.Result}. Only the failure of the engine itself is
 * an exception.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.engine;

import org.apiguardian.api.API;

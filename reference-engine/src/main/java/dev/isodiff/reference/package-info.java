/**
 * The reference engine's face, and the only package of it that the comparator sees.
 *
 * <pre>
 * Database ── connect ──▶ Connection ── send, poll ──▶ Response
 *     └─ advance: virtual time, in which sleeps end, waits time out and deadlocks are found
 * </pre>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference;

import org.apiguardian.api.API;

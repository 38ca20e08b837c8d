/**
 * The reference engine's interface, and the only package of it that the comparator sees. It holds
 * interfaces and plain records. {@code driver} and {@code recorder} implement them.
 *
 * <pre>
 * Database ── connect ──▶ Connection ── send, poll ──▶ Response
 *     ├─ advance: virtual time, in which sleeps end, waits time out and deadlocks are found
 *     ├─ locks ──▶ LockInspection
 *     └─ observe ──▶ Observation ──▶ EngineEvent, EngineState, Dependencies
 * </pre>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference;

import org.apiguardian.api.API;

/**
 * Makes a scenario of a server's statement log.
 *
 * <p>The rule: the log is read once, as a stream, and a statement is left out only if its family
 * knows it for a driver's chatter. One that cannot be run as logged is refused at its line.
 *
 * <pre>
 *   lines ─▶ LogFormat (the family's) ─▶ events ─▶ ServerLog ─▶ LoggedStatement ─▶ Replay
 *                                                                               └▶ Transactions
 * </pre>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.log;

import org.apiguardian.api.API;

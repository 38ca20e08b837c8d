/**
 * What every real server has in common: scratch space with a random name, connections that are used
 * again, and the rules for what may run side by side.
 *
 * <p>The rule: nothing that is reused or shared may change a result. A script's {@link
 * dev.isodiff.engine.footprint.Footprint} says what it can touch, and whatever is not known to be
 * harmless gets a full reset, or the server to itself.
 *
 * <pre>
 * ScratchEngine ─┬─ ScratchDatabase isodiff_3f…_1 ── idle, with its connections and tables
 *                └─ ScratchDatabase isodiff_3f…_2 ── lent to one run:
 *                       ScratchWorkspace ── SessionGroup ── ScratchSession A, B
 * </pre>
 *
 * <p>It leaves out each family's SQL and protocol, which are behind {@link
 * dev.isodiff.engine.scratch.ScratchAdapter}, and how a server is started.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.engine.scratch;

import org.apiguardian.api.API;

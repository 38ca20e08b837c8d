/**
 * Dumps and other plain SQL, as a part of the set-up.
 *
 * <p>The rule: a dump is cut as its own client would cut it, and before anything looks for steps,
 * so that none of its data or comments can be taken for a step, a heading or a directive. Whatever
 * is left out is counted and told.
 *
 * <pre>
 *   scenario's text ─▶ InlineDumps ─▶ the rest, for the other readers
 *                           └▶ DumpCutter ─▶ entries ─▶ DumpSyntax (the family's) ─▶ statements
 *   included file ─────────────────┘                              └▶ Omissions
 * </pre>
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.dump;

import org.apiguardian.api.API;

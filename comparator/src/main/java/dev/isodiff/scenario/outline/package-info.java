/**
 * The one description of a script's text, for what only the text can tell: whether a query promises
 * an order, where a transaction is meant to end, what might make a serial replay unlike the run,
 * and what one run may leave for the next.
 *
 * <pre>
 * ScriptOutline ── StatementOutline ─┬─ Phrase      its words, from the one tokenizer
 *                                    ├─ Sorting     what ORDER BY promises
 *                                    ├─ RowChoice   whether LIMIT could pick among ties
 *                                    ├─ ValueUses   which names it sorts by or calculates with
 *                                    └─ Trait       words that call for caution
 * RunOutline ───── Command ──────────── Kind        how far it can reach, or UNKNOWN
 * </pre>
 *
 * <p>It does not parse SQL, so each answer has a value for "unknown", and that leads to a slower
 * path or to no verdict. It never says which values are generated: {@code analysis.generated}
 * learns that from the engine.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.outline;

import org.apiguardian.api.API;

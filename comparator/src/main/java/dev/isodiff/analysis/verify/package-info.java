/**
 * Differential testing: compares a candidate engine with an oracle, which is real PostgreSQL.
 *
 * <pre>
 * run on both ── alike ──────────────────────────────────────────▶ match
 *      └─ differ ──▶ run the oracle again and again, alone
 *                       ├─ it varies where the two differ ───────▶ race
 *                       └─ it is steady there ──▶ shrink ────────▶ mismatch
 * </pre>
 *
 * <p>Both speak one dialect, so values are compared as text and errors by SQLSTATE. Left out: clock
 * values, random values, transaction ids, and all that follows an unsupported statement.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.verify;

import org.apiguardian.api.API;

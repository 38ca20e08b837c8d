/**
 * Gives a scenario that is written for one engine its lines for the others.
 *
 * <p>The set-up is never parsed. It runs on its own engine, whose catalog and rows are then read
 * ({@link dev.isodiff.analysis.translation.SourceDatabase}). Each table is tried on the other
 * server and read back ({@link dev.isodiff.analysis.translation.SetupTranslator}), so what that
 * server refuses or changes is known before any step runs.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.translation;

import org.apiguardian.api.API;

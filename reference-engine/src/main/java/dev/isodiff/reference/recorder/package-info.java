/**
 * Implements {@link dev.isodiff.reference.Observation}. The executor, the transactions, the lock
 * manager and SSI each report to an observer. The recorders here are those observers. They change
 * nothing, and they produce data that the comparator puts into words.
 *
 * <pre>
 * StatementRecorder ──┐            ┌─▶ EngineEvent: what happened
 * TransactionRecorder ┼─▶ EventLog ┤
 * SsiRecorder ────────┘            └─▶ history ─▶ Dependencies: what orders the transactions
 * StateReader ─▶ EngineState: row versions, sessions and locks between two steps
 * </pre>
 *
 * <p>{@link dev.isodiff.reference.recorder.RecordBuilder} copies the engine's own objects, which go
 * on changing, into immutable records.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.recorder;

import org.apiguardian.api.API;

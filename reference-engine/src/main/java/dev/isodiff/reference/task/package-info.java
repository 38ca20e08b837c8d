/**
 * Who runs when. One task runs at a time, until it ends or suspends; woken tasks follow in the
 * order of their waking. Time is virtual, and moves only when the caller says so.
 *
 * <pre>
 * caller ── start B ──▶ B runs … suspends ──▶ caller
 * caller ── start A ──▶ A commits, wakes B, ends ──▶ B resumes mid-statement, ends ──▶ caller
 * </pre>
 *
 * <p>A task that can suspend keeps its stack on a thread of its own, so the rest of the engine is
 * plain blocking code. Work may instead be tried on the caller's thread, which costs no switch and
 * throws {@link dev.isodiff.reference.task.WouldSuspend} if it turns out to wait.
 *
 * <p>Left out: true parallelism. Where PostgreSQL lets two woken backends race, the first in the
 * queue wins here.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.task;

import org.apiguardian.api.API;

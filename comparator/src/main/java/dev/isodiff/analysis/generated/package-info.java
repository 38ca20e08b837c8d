/**
 * Learns by observation which values of a run were generated: drawn from a sequence, a clock or a
 * random source.
 *
 * <p>The rule: run the same steps again on the same engine, later, on other connections and with
 * every sequence moved ahead. What this <em>twin</em> gives as well is a steady value. What it
 * gives otherwise was generated, and the way in which it changed tells the source.
 *
 * <pre>
 *            id     made                 note          qty
 *   run      3      12:00:00.104512      'order 3'     4
 *   twin     1012   12:00:00.131877      'order 1012'  4
 *   label    drawn  drawn                'order ' and  steady
 *            (+1009: the sequence)  (the clock)  a drawn number
 * </pre>
 *
 * <p>So it makes no difference whether a default, a trigger, a procedure or a view made the value.
 * A value that changed in a way that no source explains, such as {@code balance + random()}, is
 * {@link dev.isodiff.analysis.generated.Label.Unexplained}, and nothing is concluded from it.
 *
 * <p>It leaves out the comparing, which {@code analysis.difference} does with these labels.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.generated;

import org.apiguardian.api.API;

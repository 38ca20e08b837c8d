/**
 * Decides what the runs of a script may reuse, from the script's {@link
 * dev.isodiff.scenario.outline.RunOutline}.
 *
 * <p>The rule: a shortcut is taken only for SQL that is known to be harmless. An unknown statement
 * or function costs time and never a result.
 *
 * <pre>
 * CREATE TABLE t …; INSERT INTO t VALUES (1) ─▶ empty t, and insert again
 * SET lock_timeout = 5                       ─▶ and reset the connections
 * SELECT my_function(), ALTER TABLE t …      ─▶ empty the scratch space, and run the set-up again
 * a dump, or a set-up with many tables       ─▶ restore the tables that the server says were written
 * GRANT …, or any unknown statement          ─▶ make new scratch space
 * </pre>
 *
 * <p>It leaves out what is special to a kind of server, which is in its {@link
 * dev.isodiff.engine.scratch.Interference}. Nor can it read SQL that stored code puts together from
 * pieces at run time; such a script gets no refill and runs alone.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.engine.footprint;

import org.apiguardian.api.API;

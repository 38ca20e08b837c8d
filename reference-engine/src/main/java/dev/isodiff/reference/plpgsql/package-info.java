/**
 * Interprets PL/pgSQL, as {@code pl_exec.c} does.
 *
 * <p>Every expression and statement of a body is ordinary SQL, bound anew each time with the
 * variables as constants. In a volatile function each takes a snapshot of its own. So at read
 * committed a trigger that has waited for a lock then sees what its holder committed, although the
 * statement that fired it does not.
 *
 * <p>A block with an EXCEPTION clause is a subtransaction. An error rolls it back, and frees its
 * locks, before the handler runs. Variables keep their values.
 *
 * <p>Left out: cursor variables, assignment to an array's element, and the generic plans that
 * PostgreSQL may keep after five runs.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.plpgsql;

import org.apiguardian.api.API;

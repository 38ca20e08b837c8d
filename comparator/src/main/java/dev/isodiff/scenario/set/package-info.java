/**
 * The step {@code \set name expression}, in the expression language of pgbench. The client works it
 * out, so no engine ever sees it.
 *
 * <p>Left out are pgbench's functions {@code debug} and {@code permute}. Random draws have
 * pgbench's distributions, but not its sequence of numbers.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.set;

import org.apiguardian.api.API;

/**
 * The {@code .spec} files of PostgreSQL's isolationtester.
 *
 * <pre>
 * setup { SQL }                    any number
 * teardown { SQL }                 at most one
 * session NAME                     one or more, each with:
 *   setup { SQL }                    at most one
 *   step NAME { SQL }                one or more
 *   teardown { SQL }                 at most one
 * permutation a b(*) c(a) d(a notices 2)     none stands for every interleaving
 * </pre>
 *
 * <p>The SQL is not looked into: a block ends at the first closing brace, even inside a string.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.spec;

import org.apiguardian.api.API;

/**
 * What a family gives so that a script in its dialect can run on the others, and theirs on it.
 *
 * <p>Tables travel as a {@link dev.isodiff.translation.schema.SourceSchema}, which is read from a
 * server's catalog. Statements travel by way of the base dialect: a family only knows the rewrites
 * between its own dialect and that one.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.translation;

import org.apiguardian.api.API;

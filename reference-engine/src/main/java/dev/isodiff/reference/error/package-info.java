/**
 * The two ways in which a statement can fail. An {@link dev.isodiff.reference.error.SqlError} is
 * what PostgreSQL would answer; {@link dev.isodiff.reference.error.Unsupported} says that we do not
 * know. Any other exception is a bug.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.error;

import org.apiguardian.api.API;

/**
 * Resolves names and types, and takes the table locks, in the order in which PostgreSQL's parse
 * analysis does: that order decides which error or wait comes first. A simple subquery in FROM, a
 * view or a WITH query that is read once is merged into its parent here, so that indexes can serve
 * the parent's conditions.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.bind;

import org.apiguardian.api.API;

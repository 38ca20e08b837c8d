/**
 * Implements {@link dev.isodiff.reference.Database} and {@link dev.isodiff.reference.Connection}.
 * It hands each request to its {@link dev.isodiff.reference.session.SqlSession}, chooses the thread
 * that runs it, and keeps the response until the caller polls. It has the place of PostgreSQL's
 * wire protocol.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.driver;

import org.apiguardian.api.API;

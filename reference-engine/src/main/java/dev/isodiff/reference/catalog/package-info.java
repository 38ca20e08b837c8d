/**
 * Tables, indexes, constraints, sequences, views and functions. DDL is transactional because each
 * object is versioned like a row. Unlike a row it is read with no snapshot: a statement sees what
 * has committed by the time it holds the lock, and its own transaction's changes.
 *
 * <p>Left out: schemas, owners and privileges.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.catalog;

import org.apiguardian.api.API;

/**
 * One transaction's state: its subtransactions, their ids and locks, its command counter and its
 * snapshots. {@link dev.isodiff.reference.transaction.Transaction} ties the commit log, the lock
 * manager and SSI together. {@link dev.isodiff.reference.transaction.SnapshotManager} is where the
 * isolation levels differ in what they read. BEGIN, COMMIT and savepoints as SQL statements are in
 * {@code session}.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.transaction;

import org.apiguardian.api.API;

/**
 * One transaction's state: its subtransactions, their ids and locks, its command counter and its
 * snapshots. It ties the commit log, the lock manager and SSI together.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.transaction;

import org.apiguardian.api.API;

/**
 * Reads InnoDB's locks, for MySQL and MariaDB, and works out what the server leaves unsaid: which
 * step took a lock, where a gap starts, and how a statement came to a row.
 *
 * <pre>
 * LockViews      the server's rows: X,GAP on 20, of session B
 * IndexTracker   the index's keys, read beside the sessions: 10, 20, so the gap is (10, 20)
 * LockHistory    the readings before: the lock is new, and B is on step 4
 * LockCauses     the statement and the catalog: step 4 looked for 17
 * </pre>
 *
 * <p>The rule: looking changes nothing. Keys are read without locks, by statements that keep no
 * read view open, and never from a table whose metadata lock would make the reader queue. No
 * implicit lock is made explicit, since only a locking read does that. {@code innodb_trx} is not
 * read, since that would freeze its cache for the script.
 *
 * <p>A statement's text is read only to word an explanation. It leaves out spatial and full-text
 * indexes, and the locks of other storage engines.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.innodb;

import org.apiguardian.api.API;

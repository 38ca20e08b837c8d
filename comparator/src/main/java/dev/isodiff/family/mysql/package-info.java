/**
 * Real MySQL and MariaDB.
 *
 * <p>The rule: a statement waits when the server shows both its request and another session of its
 * run that stands in the way. The request alone is not enough, since a metadata lock shows as
 * pending until its waiter gets the processor again.
 *
 * <pre>
 *              row locks                     metadata locks, GET_LOCK
 * MySQL        data_lock_waits               metadata_locks and the table of conflicts
 * MariaDB      SHOW ENGINE INNODB STATUS     the state in the process list, once it is steady
 * </pre>
 *
 * <p>It leaves out the table locks of storage engines other than InnoDB, and waits for a flush.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.mysql;

import org.apiguardian.api.API;

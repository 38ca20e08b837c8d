/**
 * What a script can touch, judged from its words before it runs. That decides what its runs may
 * reuse, and which may share a server.
 *
 * <p>The rule: a doubt costs time and never a result.
 *
 * <pre>
 * CREATE TABLE t …; INSERT INTO t VALUES (1), (2) ─▶ Filling       empty t, and insert again
 * UPDATE t SET v = 1                              ─▶ Writes        at most 4 versions: one page
 * DELETE FROM t                                   ─▶ DeleteMarks   wait for InnoDB's purge
 * </pre>
 *
 * <p>It parses nothing, and so leaves out SQL that a script puts together at run time.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.engine.footprint;

import org.apiguardian.api.API;

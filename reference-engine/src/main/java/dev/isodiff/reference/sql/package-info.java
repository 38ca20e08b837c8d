/**
 * Reads PostgreSQL 18's SQL by recursive descent. The rule: a syntax error is given only where
 * PostgreSQL gives it, and names the same token, the first with which no statement can go on. At
 * the first sign of a construct that the tree cannot hold, the parser stops and says so.
 *
 * <pre>
 * SELECT * FROM t FOR SHARE             a tree
 * SELECT * FROM t LOCK IN SHARE MODE    syntax error at or near "IN" (LOCK may be an alias)
 *                      ^
 * SELECT rank() OVER (ORDER oops        unsupported: window functions (the rest is not read)
 *               ^
 * </pre>
 *
 * <p>Left out: error positions and hints, and the notice about a name cut to 63 bytes. Mistakes
 * that PostgreSQL finds only after parsing, and that the tree cannot hold (two defaults for one
 * column), are unsupported, because another error may come first.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.sql;

import org.apiguardian.api.API;

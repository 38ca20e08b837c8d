/**
 * Keeps a script inside its scratch space. A namespace is what qualifies a table's name: a database
 * on MySQL, a schema on PostgreSQL.
 *
 * <p>The rule: a namespace that a script creates, drops, alters or selects is the script's own, and
 * scratch space stands in for it. If that cannot be arranged, the script is refused before it runs.
 *
 * <pre>
 * USE shop; DROP TABLE shop.t ── StandIns.rewrite ──▶ USE isodiff_3f…_1; DROP TABLE isodiff_3f…_1.t
 * Unknown table 'shop.t'      ◀── StandIns.restore ── Unknown table 'isodiff_3f…_1.t'
 * </pre>
 *
 * <p>This has to be read from the text, since asking the server would mean running the statement.
 * It guards against accidents, not against a script that hides what it does. A namespace that is
 * only named is left alone, with a warning.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.engine.namespace;

import org.apiguardian.api.API;

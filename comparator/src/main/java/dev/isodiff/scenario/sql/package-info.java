/**
 * The {@code .sql} scenario format, read and written.
 *
 * <p>The rule: a file is first cut into statements and comments, and only then is it decided whose
 * they are, because a tag comes after the statements that it claims.
 *
 * <pre>
 *   begin; select 1; -- T1. Reads      Splitter: Sql, Sql, Comment
 *   -- expect: rows (1)                          Comment
 *                                      SessionTags: both statements are T1's; "Reads" is left
 *                                      ScenarioReader: steps 1 and 2, a note and an expectation
 * </pre>
 *
 * <p>The SQL itself is never parsed here: whether it is right is for each engine to say.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.sql;

import org.apiguardian.api.API;

/**
 * Reproductions as people paste them into tickets: under headings, in a client's transcript, in
 * Markdown, in a table.
 *
 * <p>The rule: such a file is rewritten as a scenario line for line, so that the one scenario
 * reader reads it and every message names a line of the user's file. What could mean two things is
 * refused.
 *
 * <pre>
 *   -- Session 2            LineReader: a Remark     SessionAssigner: the session is now 2
 *   db=# UPDATE t SET n=1;              a Sql        ScenarioText: session2: UPDATE t SET n=1;
 *   UPDATE 1                            an Output
 * </pre>
 *
 * <p>Pasted results are left out, not checked. Word lists here only tell SQL from prose.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.paste;

import org.apiguardian.api.API;

package dev.isodiff.scenario.log;

import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.LogFormat;

/**
 * One statement of a connection.
 *
 * @param connection unlike the server's number, never used twice
 * @param sql on one line, apart from what is inside its strings
 * @param inTransaction whether the connection is in a transaction after it
 * @param origin the request that it came in
 */
record LoggedStatement(
    String connection, String sql, Effect effect, boolean inTransaction, LogFormat.Sent origin) {}

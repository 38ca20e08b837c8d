/**
 * MySQL's and MariaDB's part in translating: reading their tables, writing another engine's, and
 * the rewrites between their dialect and PostgreSQL's, which is the base dialect.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.mysql.translation;

import org.apiguardian.api.API;

/**
 * The statements that change the schema, and VACUUM and ANALYZE. Each takes the locks that
 * PostgreSQL takes, in its order. Like there, TRUNCATE and a rewrite replace the heap, so an older
 * snapshot finds the table empty.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.ddl;

import org.apiguardian.api.API;

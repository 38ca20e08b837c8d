/** PostgreSQL's part in translating: reading its tables, and writing another engine's. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.postgres.translation;

import org.apiguardian.api.API;

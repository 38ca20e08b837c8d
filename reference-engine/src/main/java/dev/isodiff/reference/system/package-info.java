/** The built-in functions that need a session: locks, sequences, settings, ids and snapshots. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.system;

import org.apiguardian.api.API;

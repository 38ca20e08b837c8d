/** Turns a JDBC URL into an engine of the right product. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.engine.connect;

import org.apiguardian.api.API;

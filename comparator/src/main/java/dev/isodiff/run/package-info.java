/** The one step runner, and the trace that it records. It knows no engine by name. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.run;

import org.apiguardian.api.API;

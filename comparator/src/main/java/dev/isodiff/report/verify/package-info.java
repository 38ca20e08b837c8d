/** What {@code verify} prints, and the scenario files that it leaves for each mismatch. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.verify;

import org.apiguardian.api.API;

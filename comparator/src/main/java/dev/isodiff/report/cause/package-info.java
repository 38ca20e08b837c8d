/** Words the diagnoses of a scenario: the cause, the levels without it, and the way to the fix. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.cause;

import org.apiguardian.api.API;

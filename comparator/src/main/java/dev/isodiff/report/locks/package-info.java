/** Words the locks that a run was seen to hold and to wait for. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.locks;

import org.apiguardian.api.API;

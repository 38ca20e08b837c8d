/** Words what an experiment found: as a test's message, as a page, and as a scenario. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.experiment;

import org.apiguardian.api.API;

/** Classifies a textbook schedule and plays it under each protocol, for the report to word. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.schedule;

import org.apiguardian.api.API;

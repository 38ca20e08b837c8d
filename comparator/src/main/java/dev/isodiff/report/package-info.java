/**
 * Puts what the analysis found into words and files. It decides nothing itself, and whatever comes
 * from a script or a server stays text in every format.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report;

import org.apiguardian.api.API;

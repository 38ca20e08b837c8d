/**
 * What is worked out from runs: differences, verdicts, explorations and explanations. The results
 * are data, and {@code report} puts them into words.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis;

import org.apiguardian.api.API;

/** What {@code stress} prints and writes: its sentences, its table, its charts and its JSON. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.stress;

import org.apiguardian.api.API;

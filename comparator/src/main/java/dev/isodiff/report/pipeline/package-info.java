/** The formats that other tools take in: Markdown for a ticket, JUnit XML for a build server. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.pipeline;

import org.apiguardian.api.API;

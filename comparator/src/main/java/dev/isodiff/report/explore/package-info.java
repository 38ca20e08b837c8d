/** Tells what an exploration found, in the terminal and as a page. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.explore;

import org.apiguardian.api.API;

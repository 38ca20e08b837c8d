/** Output for a terminal or a pipe: tables that fit its width, colour where it is wanted. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.terminal;

import org.apiguardian.api.API;

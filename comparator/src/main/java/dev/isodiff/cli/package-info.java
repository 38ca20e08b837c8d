/**
 * The command line. A command reads its options, calls the packages that do the work and returns an
 * {@link dev.isodiff.cli.ExitStatus}; whatever it throws is worded by {@link
 * dev.isodiff.cli.Failures}.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.cli;

import org.apiguardian.api.API;

/**
 * Words an explanation. A {@link dev.isodiff.report.explain.Stepper} holds sentences and grids,
 * which the terminal and {@code stepper.ftlh} both show as they are.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.explain;

import org.apiguardian.api.API;

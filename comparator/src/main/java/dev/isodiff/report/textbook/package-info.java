/**
 * Words a schedule's classes and protocol traces, for the page, the terminal and JSON. A protocol's
 * trace and an engine's trace both become a {@link dev.isodiff.report.textbook.ScheduleColumn}, so
 * that they can stand side by side.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.textbook;

import org.apiguardian.api.API;

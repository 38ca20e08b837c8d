/**
 * What an engine tells of the tables, rows and snapshots that each step of a run touched. {@code
 * explore} learns from it which steps commute.
 *
 * <p>The rule: a probe may report too much, and never too little. A table that it is unsure of
 * counts as written, and a change that it cannot describe exactly counts as different from every
 * other.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.engine.access;

import org.apiguardian.api.API;

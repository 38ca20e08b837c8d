/**
 * Explores a file of many transactions two at a time, each against a copy of itself too.
 *
 * <p>It leaves out what takes three transactions to go wrong.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.explore.pairs;

import org.apiguardian.api.API;

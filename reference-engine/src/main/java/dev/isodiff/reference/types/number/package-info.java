/** Integers, numeric and floating point: input, output and arithmetic. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types.number;

import org.apiguardian.api.API;

/** Conversions between types, and the choice of one type for several expressions. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types.cast;

import org.apiguardian.api.API;

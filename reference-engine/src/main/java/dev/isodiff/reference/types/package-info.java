/** Values and their types. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types;

import org.apiguardian.api.API;

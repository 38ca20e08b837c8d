/** Strings in UTF-8 under the C collation, and the types that are little more than their text. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types.text;

import org.apiguardian.api.API;

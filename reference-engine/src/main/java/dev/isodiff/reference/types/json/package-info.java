/** JSON documents: jsonb as a normalised tree, and json as the text that was given. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types.json;

import org.apiguardian.api.API;

/**
 * What PostgreSQL 18 declares, implemented here or not. Names resolve against the whole of it, so a
 * missing piece is unsupported and is never mistaken for an error or for another overload.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types.catalog;

import org.apiguardian.api.API;

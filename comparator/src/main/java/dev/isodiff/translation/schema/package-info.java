/** Tables, views and rows in a form that belongs to no family. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.translation.schema;

import org.apiguardian.api.API;

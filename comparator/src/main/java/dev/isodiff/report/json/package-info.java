/** The JSON that programs read. A field, once released, keeps its name and its meaning. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.json;

import org.apiguardian.api.API;

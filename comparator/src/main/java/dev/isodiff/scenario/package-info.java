/** A script as data, and the readers that make it from a file. Nothing here touches an engine. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario;

import org.apiguardian.api.API;

/** What has to be removed before the process ends, even if its owner never gets to it. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.cleanup;

import org.apiguardian.api.API;

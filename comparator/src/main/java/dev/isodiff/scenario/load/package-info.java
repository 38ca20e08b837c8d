/** From the paths and names on a command line to scenarios, whichever reader each file needs. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.scenario.load;

import org.apiguardian.api.API;

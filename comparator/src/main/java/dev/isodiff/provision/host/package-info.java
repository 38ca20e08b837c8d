/** The machine on which servers start: its environment, programs, cache and temporary folders. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.provision.host;

import org.apiguardian.api.API;

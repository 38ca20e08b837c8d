/** Servers in Docker containers, started through Testcontainers. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.provision.container;

import org.apiguardian.api.API;

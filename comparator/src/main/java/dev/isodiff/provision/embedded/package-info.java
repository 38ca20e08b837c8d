/** Servers that run as child processes of isodiff, and need neither Docker nor an installation. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.provision.embedded;

import org.apiguardian.api.API;

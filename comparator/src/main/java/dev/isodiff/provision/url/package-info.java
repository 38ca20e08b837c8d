/** How a server is addressed: JDBC URLs, accounts and passwords. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.provision.url;

import org.apiguardian.api.API;

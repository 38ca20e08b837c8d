/** What MariaDB does otherwise than MySQL. The rest is in {@code dev.isodiff.family.mysql}. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family.mariadb;

import org.apiguardian.api.API;

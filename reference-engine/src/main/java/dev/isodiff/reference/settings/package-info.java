/** Run-time parameters, as SET and SHOW know them. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.settings;

import org.apiguardian.api.API;

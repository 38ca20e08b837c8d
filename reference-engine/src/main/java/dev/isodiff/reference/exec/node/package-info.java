/** The operators that join, group, sort and cut rows. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.exec.node;

import org.apiguardian.api.API;

/** The plan nodes that join, group, sort and limit rows. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.exec.node;

import org.apiguardian.api.API;

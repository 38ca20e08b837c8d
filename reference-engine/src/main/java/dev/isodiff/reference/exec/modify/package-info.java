/** The operators that lock and change rows, and the constraints that hold them back. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.exec.modify;

import org.apiguardian.api.API;

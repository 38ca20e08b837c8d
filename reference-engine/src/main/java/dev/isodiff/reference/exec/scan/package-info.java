/** The three ways to read a table: in heap order, in index order, and by a bitmap of addresses. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.exec.scan;

import org.apiguardian.api.API;

/**
 * The leaf level of a B-tree. An entry points at the root of a HOT chain and says nothing of
 * visibility. Leaves fill and split by size, because a serializable read locks the leaves that it
 * visits. Left out: inner pages, page deletion, and the removal of dead entries outside VACUUM.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.index;

import org.apiguardian.api.API;

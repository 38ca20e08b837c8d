/**
 * The plan nodes that lock and change rows, and the constraints that they enforce. {@link
 * dev.isodiff.reference.exec.modify.ModifyTable} is UPDATE and DELETE, {@link
 * dev.isodiff.reference.exec.modify.InsertRows} is INSERT, and {@link
 * dev.isodiff.reference.exec.modify.LockRows} is SELECT ... FOR UPDATE. The waiting happens below
 * them, in {@code access}. They decide what follows a wait: a re-check, a skipped row, or a
 * serialization failure.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.exec.modify;

import org.apiguardian.api.API;

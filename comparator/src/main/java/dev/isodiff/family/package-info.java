/**
 * One owner for all that is special to a kind of database. Each family has a package below this
 * one, and a line in {@code META-INF/services/dev.isodiff.family.Family}.
 *
 * <p>The rule: no other code names a family. It asks a {@link dev.isodiff.family.Family} for what
 * it needs. docs/architecture.md says how to add one.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.family;

import org.apiguardian.api.API;

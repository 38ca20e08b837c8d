/**
 * PostgreSQL's values, under the C collation, in UTF-8, with ISO dates. A result is PostgreSQL's to
 * the last digit and the last word of its error, or else it is {@link
 * dev.isodiff.reference.error.Unsupported}.
 *
 * <p>A value is a plain, never modified Java object, and null is NULL. Its {@link
 * dev.isodiff.reference.types.Type} travels beside it:
 *
 * <pre>
 * Long        integers, oid, xid, xid8, cid, tid; date, time and timestamps in microseconds
 * BigDecimal  numeric
 * Double      real, double precision
 * String      text, varchar, char, name, uuid, json, regclass, regtype, pg_snapshot, void
 * List        arrays
 * Boolean, Interval, Jsonb, and byte[] for bytea
 * </pre>
 *
 * <p>An expression is resolved once and then called for each row:
 *
 * <pre>
 * 7 / 2.0   Operators.resolve("/", integer, numeric)   numeric / numeric
 *           Casts.find(integer, numeric, IMPLICIT)     7 as a BigDecimal
 *           Overload.call                              3.5000000000000000
 * </pre>
 *
 * <p>Left out: composite, range, enum and domain types, arrays of several dimensions, other
 * collations, and infinite numerics and intervals.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types;

import org.apiguardian.api.API;

/**
 * Expressions whose names and types are resolved. Every source of rows in a statement, at any
 * depth, has a numbered slot in one {@link dev.isodiff.reference.expr.Frame}, so a correlated
 * subquery reads its outer row as it reads its own. Expressions are immutable, and shared between
 * threads.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.expr;

import org.apiguardian.api.API;

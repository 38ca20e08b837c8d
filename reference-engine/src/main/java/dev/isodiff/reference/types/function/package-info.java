/** Operators and functions: PostgreSQL's choice among overloads, and what each one computes. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types.function;

import org.apiguardian.api.API;

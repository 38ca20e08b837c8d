/**
 * The tools for a closed table of rewrites. A statement is a row of tokens, and a rewrite replaces
 * one exact shape in it. What no rewrite matches is left alone, for the server to take or refuse.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.translation.rewrite;

import org.apiguardian.api.API;

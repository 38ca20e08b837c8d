/**
 * Runs a scenario, or explores an application's own code, from a test, against a database that the
 * test provides. This is isodiff's only public package; start at {@link dev.isodiff.api.Isodiff}.
 */
@API(status = API.Status.STABLE)
package dev.isodiff.api;

import org.apiguardian.api.API;

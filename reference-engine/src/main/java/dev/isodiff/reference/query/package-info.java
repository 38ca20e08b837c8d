/**
 * A statement with its names resolved and its plan not yet chosen: what the binder hands the
 * planner.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.query;

import org.apiguardian.api.API;

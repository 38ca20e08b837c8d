/**
 * Dates, times and intervals. A date, a timestamp and a timestamptz are each a count of
 * microseconds from 2000-01-01 00:00, the last in UTC; a time counts them from midnight.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.types.time;

import org.apiguardian.api.API;

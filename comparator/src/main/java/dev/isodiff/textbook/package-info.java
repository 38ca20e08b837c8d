/**
 * Schedules as textbooks write them, such as {@code R1(x) W2(x) C1 C2}: the notation, the model,
 * and the translation to a scenario. {@code theory} judges a schedule and {@code protocol}
 * simulates it; both give their evidence as data, which the report words.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.textbook;

import org.apiguardian.api.API;

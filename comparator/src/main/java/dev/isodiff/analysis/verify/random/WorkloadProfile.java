package dev.isodiff.analysis.verify.random;

import static dev.isodiff.analysis.verify.random.StatementKind.ADVISORY_LOCK;
import static dev.isodiff.analysis.verify.random.StatementKind.COMPLEX_CHANGE;
import static dev.isodiff.analysis.verify.random.StatementKind.COMPLEX_READ;
import static dev.isodiff.analysis.verify.random.StatementKind.DEFINITION;
import static dev.isodiff.analysis.verify.random.StatementKind.DELETE;
import static dev.isodiff.analysis.verify.random.StatementKind.INSERT;
import static dev.isodiff.analysis.verify.random.StatementKind.MISC;
import static dev.isodiff.analysis.verify.random.StatementKind.READ;
import static dev.isodiff.analysis.verify.random.StatementKind.ROW_LOCK;
import static dev.isodiff.analysis.verify.random.StatementKind.SAVEPOINT;
import static dev.isodiff.analysis.verify.random.StatementKind.TABLE_LOCK;
import static dev.isodiff.analysis.verify.random.StatementKind.UPDATE;
import static dev.isodiff.analysis.verify.random.StatementKind.UPSERT;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The mix of statements in one scenario, which makes it mostly about one theme, such as write skew.
 *
 * @param weights how likely each kind of statement is
 * @param serializable the chance in a hundred that a transaction is serializable
 * @param foreignKeys the chance in a hundred that a table refers to the first
 * @param pointLookups the chance in a hundred that a condition names one id
 */
record WorkloadProfile(
    Map<StatementKind, Integer> weights, int serializable, int foreignKeys, int pointLookups) {

  private static final List<WorkloadProfile> ALL =
      List.of(
          // Updates
          new WorkloadProfile(Map.of(UPDATE, 24, READ, 8, DELETE, 4), 20, 15, 55),
          // Lock order
          new WorkloadProfile(Map.of(UPDATE, 40, ROW_LOCK, 20), 5, 10, 95),
          // Write skew
          new WorkloadProfile(Map.of(READ, 30, UPDATE, 20, INSERT, 10, DELETE, 4), 95, 10, 50),
          // Phantoms
          new WorkloadProfile(Map.of(READ, 20, COMPLEX_READ, 8, INSERT, 20), 85, 10, 25),
          // Row locks
          new WorkloadProfile(
              Map.of(ROW_LOCK, 28, UPDATE, 12, DELETE, 3, SAVEPOINT, 5), 15, 20, 65),
          // Foreign keys
          new WorkloadProfile(Map.of(INSERT, 12, UPDATE, 12, DELETE, 10, ROW_LOCK, 3), 20, 100, 80),
          // Upserts
          new WorkloadProfile(Map.of(UPSERT, 22, INSERT, 10, DELETE, 4, UPDATE, 5), 25, 10, 75),
          // Table locks
          new WorkloadProfile(Map.of(TABLE_LOCK, 22, READ, 6, UPDATE, 6), 15, 20, 60),
          // Advisory locks
          new WorkloadProfile(Map.of(ADVISORY_LOCK, 26, UPDATE, 6, SAVEPOINT, 4), 15, 10, 70),
          // Savepoints
          new WorkloadProfile(
              Map.of(SAVEPOINT, 18, UPDATE, 12, INSERT, 6, ROW_LOCK, 6), 25, 20, 70),
          // Definitions
          new WorkloadProfile(Map.of(DEFINITION, 14, READ, 8, INSERT, 5, UPDATE, 5), 25, 25, 55),
          // Queries
          new WorkloadProfile(
              Map.of(COMPLEX_READ, 16, COMPLEX_CHANGE, 16, UPDATE, 6, MISC, 6), 30, 25, 45),
          // Everything
          new WorkloadProfile(Map.of(), 30, 30, 55));

  WorkloadProfile {
    // Any kind of statement can turn up in any profile.
    Map<StatementKind, Integer> favoured = weights;
    weights = new EnumMap<>(StatementKind.class);
    for (StatementKind kind : StatementKind.values()) {
      weights.put(kind, favoured.getOrDefault(kind, 1));
    }
  }

  static WorkloadProfile pick(RandomSource random) {
    return random.oneOf(ALL);
  }

  StatementKind kind(RandomSource random) {
    RandomSource.WeightedChoice<StatementKind> weighted = random.weighted();
    weights.forEach((kind, weight) -> weighted.add(weight, () -> kind));
    return weighted.pick();
  }
}

package dev.isodiff.analysis.verify.random;

import static dev.isodiff.analysis.verify.random.Family.ADVISORY_LOCK;
import static dev.isodiff.analysis.verify.random.Family.COMPLEX_CHANGE;
import static dev.isodiff.analysis.verify.random.Family.COMPLEX_READ;
import static dev.isodiff.analysis.verify.random.Family.DEFINITION;
import static dev.isodiff.analysis.verify.random.Family.DELETE;
import static dev.isodiff.analysis.verify.random.Family.INSERT;
import static dev.isodiff.analysis.verify.random.Family.READ;
import static dev.isodiff.analysis.verify.random.Family.ROW_LOCK;
import static dev.isodiff.analysis.verify.random.Family.SAVEPOINT;
import static dev.isodiff.analysis.verify.random.Family.SUNDRY;
import static dev.isodiff.analysis.verify.random.Family.TABLE_LOCK;
import static dev.isodiff.analysis.verify.random.Family.UPDATE;
import static dev.isodiff.analysis.verify.random.Family.UPSERT;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What one scenario is mostly about.
 *
 * @param weights how likely each family of statement is
 * @param serializable the chance in a hundred that a transaction is serializable
 * @param foreignKeys the chance in a hundred that a table refers to the first
 * @param pointed the chance in a hundred that a condition names one id
 */
record Theme(Map<Family, Integer> weights, int serializable, int foreignKeys, int pointed) {

  private static final List<Theme> ALL =
      List.of(
          // Updates
          new Theme(Map.of(UPDATE, 24, READ, 8, DELETE, 4), 20, 15, 55),
          // Lock order
          new Theme(Map.of(UPDATE, 40, ROW_LOCK, 20), 5, 10, 95),
          // Write skew
          new Theme(Map.of(READ, 30, UPDATE, 20, INSERT, 10, DELETE, 4), 95, 10, 50),
          // Phantoms
          new Theme(Map.of(READ, 20, COMPLEX_READ, 8, INSERT, 20), 85, 10, 25),
          // Row locks
          new Theme(Map.of(ROW_LOCK, 28, UPDATE, 12, DELETE, 3, SAVEPOINT, 5), 15, 20, 65),
          // Foreign keys
          new Theme(Map.of(INSERT, 12, UPDATE, 12, DELETE, 10, ROW_LOCK, 3), 20, 100, 80),
          // Upserts
          new Theme(Map.of(UPSERT, 22, INSERT, 10, DELETE, 4, UPDATE, 5), 25, 10, 75),
          // Table locks
          new Theme(Map.of(TABLE_LOCK, 22, READ, 6, UPDATE, 6), 15, 20, 60),
          // Advisory locks
          new Theme(Map.of(ADVISORY_LOCK, 26, UPDATE, 6, SAVEPOINT, 4), 15, 10, 70),
          // Savepoints
          new Theme(Map.of(SAVEPOINT, 18, UPDATE, 12, INSERT, 6, ROW_LOCK, 6), 25, 20, 70),
          // Definitions
          new Theme(Map.of(DEFINITION, 14, READ, 8, INSERT, 5, UPDATE, 5), 25, 25, 55),
          // Queries
          new Theme(Map.of(COMPLEX_READ, 16, COMPLEX_CHANGE, 16, UPDATE, 6, SUNDRY, 6), 30, 25, 45),
          // Everything
          new Theme(Map.of(), 30, 30, 55));

  Theme {
    // Any family can turn up in any theme.
    Map<Family, Integer> favoured = weights;
    weights = new EnumMap<>(Family.class);
    for (Family family : Family.values()) {
      weights.put(family, favoured.getOrDefault(family, 1));
    }
  }

  static Theme pick(Dice dice) {
    return dice.oneOf(ALL);
  }

  Family family(Dice dice) {
    Dice.Menu<Family> menu = dice.menu();
    weights.forEach((family, weight) -> menu.add(weight, () -> family));
    return menu.pick();
  }
}

package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableColumn;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.task.WorkMeter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The names that PostgreSQL gives to constraints, indexes and sequences that have none, as {@code
 * ChooseRelationName} does.
 */
final class DefaultNames {
  private static final int LONGEST = 63;

  private DefaultNames() {}

  static String forRelation(CatalogView catalog, String table, List<String> columns, String label) {
    return choose(table, columns, label, name -> catalog.find(name) != null);
  }

  static String forConstraint(
      CatalogView catalog, String table, List<String> columns, String label) {
    Set<String> taken = new HashSet<>();
    for (CatalogObject.StoredTable each : catalog.all(CatalogObject.StoredTable.class)) {
      taken.addAll(constraintsOf(catalog.assemble(each)));
    }
    return choose(table, columns, label, taken::contains);
  }

  static List<String> constraintsOf(Table table) {
    List<String> names = new ArrayList<>();
    table.definition().checks().forEach(check -> names.add(check.name()));
    for (TableColumn column : table.definition().columns()) {
      if (column.notNull() != null) {
        names.add(column.notNull());
      }
    }
    table.indexes().stream()
        .filter(index -> index.definition().isConstraint())
        .forEach(index -> names.add(index.name()));
    table.foreignKeys().stream()
        .filter(key -> key.child() == table.oid())
        .forEach(key -> names.add(key.name()));
    return names;
  }

  static void requireFreeConstraint(Table table, String name) {
    if (constraintsOf(table).contains(name)) {
      throw SqlState.DUPLICATE_OBJECT.error(
          "constraint \"" + name + "\" for relation \"" + table.name() + "\" already exists");
    }
  }

  static String choose(
      String table, List<String> columns, String label, Predicate<String> isTaken) {
    String name = fit(table, String.join("_", columns), label);
    for (int attempt = 1; isTaken.test(name); attempt++) {
      WorkMeter.charge(WorkMeter.NODE);
      name = fit(table, String.join("_", columns), label + attempt);
    }
    return name;
  }

  /** Shortens the longer of the first two parts until the whole fits. */
  private static String fit(String table, String columns, String label) {
    String first = table;
    String second = columns;
    while (true) {
      String name = first + (second.isEmpty() ? "_" : "_" + second + "_") + label;
      if (name.length() * 3 <= LONGEST || name.getBytes(StandardCharsets.UTF_8).length <= LONGEST) {
        return name;
      }
      if (first.length() > second.length()) {
        first = withoutLast(first);
      } else {
        second = withoutLast(second);
      }
    }
  }

  private static String withoutLast(String text) {
    return text.substring(0, text.offsetByCodePoints(text.length(), -1));
  }
}

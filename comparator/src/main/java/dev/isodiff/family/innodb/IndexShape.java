package dev.isodiff.family.innodb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the records of an index hold.
 *
 * @param declared the columns that it was declared on
 * @param fields those, and then the rest of the clustered index's key, which leads to the row
 * @param visible whether a query may name it
 */
record IndexShape(
    String name,
    List<KeyColumn> declared,
    List<KeyColumn> fields,
    boolean unique,
    boolean clustered,
    boolean visible) {

  private static final Pattern FIELD = Pattern.compile("'(?:[^']|'')*+'|[^, ]+");

  /** The fields that a query can read. A hidden row id is not among them. */
  List<KeyColumn> readable() {
    return fields.stream().filter(field -> !field.equals(KeyColumn.ROW_ID)).toList();
  }

  boolean isReadable() {
    return !readable().isEmpty() && readable().stream().allMatch(KeyColumn::isReadable);
  }

  /** The values in {@code LOCK_DATA}. MySQL 8.0.15 gives a unique index's declared columns only. */
  List<String> valuesOf(String lockData) {
    List<String> values = new ArrayList<>();
    for (Matcher field = FIELD.matcher(lockData); values.size() < fields.size() && field.find(); ) {
      values.add(fields.get(values.size()).ofLockData(field.group()));
    }
    return values;
  }

  /** Spells a record's stored fields as {@code LOCK_DATA} does. */
  String lockData(List<Optional<String>> stored) {
    return IntStream.range(0, Math.min(stored.size(), fields.size()))
        .mapToObj(at -> stored.get(at).map(fields.get(at)::lockData).orElse(KeyColumn.NULL))
        .collect(Collectors.joining(", "));
  }

  /** Compares as many fields as both keys have. */
  int compare(List<String> left, List<String> right) {
    int order = 0;
    for (int at = 0; order == 0 && at < Math.min(left.size(), right.size()); at++) {
      order = at < fields.size() ? fields.get(at).compare(left.get(at), right.get(at)) : 0;
    }
    return order;
  }

  /** {@code 20}, {@code ('a', 1)}, or {@code row id 512} where the table has no key. */
  String shown(List<String> key) {
    if (declared.isEmpty()) {
      return KeyColumn.ROW_ID.name() + " " + String.join("", key);
    }
    List<String> values = key.subList(0, Math.min(key.size(), declared.size()));
    return values.size() == 1 ? values.get(0) : "(" + String.join(", ", values) + ")";
  }

  /** The row that a secondary index's record leads to, such as {@code id = 1}. */
  String row(List<String> key) {
    return IntStream.range(declared.size(), Math.min(key.size(), readable().size()))
        .mapToObj(at -> fields.get(at).name() + " = " + key.get(at))
        .collect(Collectors.joining(", "));
  }
}

package dev.isodiff.reference.types;

import java.util.Comparator;

/** Each type's order and equality. */
final class Ordering {
  private Ordering() {}

  static boolean exists(Kind kind) {
    return kind != Kind.JSON
        && kind != Kind.XID
        && kind != Kind.CID
        && kind != Kind.SNAPSHOT
        && kind != Kind.VOID;
  }

  static Comparator<Object> of(Type type) {
    if (type.is(Kind.BOOLEAN)) {
      return (left, right) -> Boolean.compare((Boolean) left, (Boolean) right);
    }
    if (type.kind().isString()) {
      return (left, right) -> ((String) left).compareTo((String) right);
    }
    return (left, right) -> Long.compare((Long) left, (Long) right);
  }

  static Object hashKey(Type type, Object value) {
    return type.is(Kind.CHAR) ? ((String) value).stripTrailing() : value;
  }
}

package dev.isodiff.reference.types;

import java.util.List;

/** What a {@link Type} needs beyond its kind, where the kind stands for many types. */
public sealed interface UserType {
  String name();

  /** The fields of a table's row, or of a {@code record}. */
  record Composite(String name, List<String> names, List<Type> types) implements UserType {
    public static Composite anonymous(List<String> names, List<Type> types) {
      return new Composite("record", names, types);
    }
  }

  /** An enum. Its labels can change, so they are kept in the catalog. */
  record Enumeration(int oid, String name) implements UserType {}

  /** A domain. Its constraints and default are kept in the catalog. */
  record Domain(int oid, String name, Type underlying) implements UserType {}

  /** A type that only a function's signature can name, such as {@code anyelement}. */
  record Pseudo(String name) implements UserType {}
}

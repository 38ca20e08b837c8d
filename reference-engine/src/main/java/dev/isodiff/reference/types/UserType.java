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

  /** A type that only a function's signature can name, such as {@code anyelement}. */
  record Pseudo(String name) implements UserType {}
}

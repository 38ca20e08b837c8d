package dev.isodiff.reference.sql.tree;

import java.util.List;

/**
 * A type as written. The SQL standard's spellings become PostgreSQL's own names ({@code int4},
 * {@code float8}, {@code bpchar}, {@code timestamptz}); any other name, such as {@code serial},
 * stays as it is. A bare {@code char} has the modifier 1, except in a typed literal.
 */
public record TypeName(String name, List<Integer> modifiers, boolean array) {
  public static TypeName of(String name) {
    return new TypeName(name, List.of(), false);
  }
}

package dev.isodiff.translation.schema;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a table has besides its columns and rows. Where another engine refuses one, the table is
 * made without it. An expression is SQL of the engine that the table is for, but with the base
 * dialect's quoting until it is translated.
 */
public sealed interface TableFeature {
  /** What a message calls it, as in "the default of price". */
  String title();

  /** The same with each of its expressions replaced. */
  default TableFeature mapExpressions(UnaryOperator<String> mapping) {
    return this;
  }

  /** A column's DEFAULT. */
  record Default(String column, String expression) implements TableFeature {
    @Override
    public String title() {
      return "the default of " + column;
    }

    @Override
    public TableFeature mapExpressions(UnaryOperator<String> mapping) {
      return new Default(column, mapping.apply(expression));
    }
  }

  /** A column that takes the current time whenever its row changes. */
  record OnUpdateNow(String column) implements TableFeature {
    @Override
    public String title() {
      return "the ON UPDATE of " + column;
    }
  }

  /** A column that is computed from the others. */
  record Generated(String column, String expression) implements TableFeature {
    @Override
    public String title() {
      return "the expression of " + column;
    }

    @Override
    public TableFeature mapExpressions(UnaryOperator<String> mapping) {
      return new Generated(column, mapping.apply(expression));
    }
  }

  /** A CHECK constraint. */
  record Check(String name, String condition) implements TableFeature {
    @Override
    public String title() {
      return "the check " + name;
    }

    @Override
    public TableFeature mapExpressions(UnaryOperator<String> mapping) {
      return new Check(name, mapping.apply(condition));
    }
  }

  /** The primary key, or another B-tree index. */
  record Index(String name, boolean primary, boolean unique, List<KeyPart> parts)
      implements TableFeature {
    @Override
    public String title() {
      return primary ? "the primary key" : (unique ? "the unique index " : "the index ") + name;
    }

    @Override
    public TableFeature mapExpressions(UnaryOperator<String> mapping) {
      return new Index(
          name,
          primary,
          unique,
          parts.stream()
              .map(
                  part ->
                      part.isColumn()
                          ? part
                          : new KeyPart(mapping.apply(part.text()), false, part.descending()))
              .toList());
    }

    /** Its columns; empty if it has an expression. */
    public List<String> columns() {
      return parts.stream().allMatch(KeyPart::isColumn)
          ? parts.stream().map(KeyPart::text).toList()
          : List.of();
    }
  }

  /** A column's name or an expression, in an index. */
  record KeyPart(String text, boolean isColumn, boolean descending) {}

  /**
   * A foreign key.
   *
   * @param actions such as {@code ON DELETE CASCADE}; may be empty
   */
  record ForeignKey(
      String name,
      List<String> columns,
      RelationName parent,
      List<String> parentColumns,
      String actions)
      implements TableFeature {
    @Override
    public String title() {
      return "the foreign key " + name;
    }
  }
}

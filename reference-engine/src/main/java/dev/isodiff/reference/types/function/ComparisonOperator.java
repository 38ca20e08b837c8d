package dev.isodiff.reference.types.function;

import org.jspecify.annotations.Nullable;

/** The six comparisons of an ordered type. All but {@link #NOT_EQUAL} can search a btree. */
public enum ComparisonOperator {
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  GREATER_OR_EQUAL,
  GREATER,
  NOT_EQUAL;

  static @Nullable ComparisonOperator named(String operator) {
    return switch (operator) {
      case "<" -> LESS;
      case "<=" -> LESS_OR_EQUAL;
      case "=" -> EQUAL;
      case ">=" -> GREATER_OR_EQUAL;
      case ">" -> GREATER;
      case "<>" -> NOT_EQUAL;
      default -> null;
    };
  }

  /** Whether it is true of operands for which a comparator gave this. */
  public boolean holds(int order) {
    return switch (this) {
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case EQUAL -> order == 0;
      case GREATER_OR_EQUAL -> order >= 0;
      case GREATER -> order > 0;
      case NOT_EQUAL -> order != 0;
    };
  }

  /** The comparison that says the same with its operands swapped. */
  public ComparisonOperator commuted() {
    return switch (this) {
      case LESS -> GREATER;
      case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
      case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
      case GREATER -> LESS;
      case EQUAL, NOT_EQUAL -> this;
    };
  }
}

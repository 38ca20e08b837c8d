package dev.isodiff.reference.sql;

/** How tightly operators bind, from the loosest to the tightest. */
enum Precedence {
  /** Of a token that is no infix or postfix operator. */
  NONE,
  OR,
  AND,
  NOT,
  IS,
  COMPARISON,
  /** BETWEEN, IN, LIKE and the like. */
  PREDICATE,
  OTHER_OPERATOR,
  ADDITION,
  MULTIPLICATION,
  POWER,
  AT_TIME_ZONE,
  COLLATE,
  SIGN,
  CAST;

  static Precedence ofInfix(Token token) {
    if (token.kind() == Token.Kind.OPERATOR) {
      return OTHER_OPERATOR;
    }
    if (token.isPaired("not")) {
      return PREDICATE;
    }
    return switch (token.key()) {
      case "or" -> OR;
      case "and" -> AND;
      case "is", "isnull", "notnull" -> IS;
      case "<", ">", "=", "<=", ">=", "<>" -> COMPARISON;
      case "between", "in", "like", "ilike", "similar" -> PREDICATE;
      case "operator" -> OTHER_OPERATOR;
      case "+", "-" -> ADDITION;
      case "*", "/", "%" -> MULTIPLICATION;
      case "^" -> POWER;
      case "at" -> AT_TIME_ZONE;
      case "collate" -> COLLATE;
      case "::" -> CAST;
      default -> NONE;
    };
  }

  /** Whether {@code a op b op c} is allowed. */
  boolean chains() {
    return this != IS && this != COMPARISON && this != PREDICATE;
  }
}

package dev.isodiff.reference.types;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.number.IntegerType;
import dev.isodiff.reference.types.text.Booleans;

/** Each type's input and output function. */
final class TextForms {
  private TextForms() {}

  static Object parse(Type type, String text, Context context) {
    if (type.kind().isInteger()) {
      return IntegerType.ofBytes(type.kind().length).parse(text);
    }
    if (type.is(Kind.BOOLEAN)) {
      return Booleans.parse(text);
    }
    if (type.kind().isString()) {
      return text;
    }
    throw new Unsupported("input of " + type + " in " + context.timeZone());
  }

  static String format(Type type, Object value, Context context) {
    if (type.kind().isDateOrTimestamp()) {
      throw new Unsupported("output of " + type + " in " + context.timeZone());
    }
    return value instanceof Boolean truth ? (truth ? "t" : "f") : value.toString();
  }
}

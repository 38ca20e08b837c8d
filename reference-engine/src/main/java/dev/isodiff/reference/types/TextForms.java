package dev.isodiff.reference.types;

import static java.util.Objects.requireNonNull;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.json.JsonReader;
import dev.isodiff.reference.types.json.JsonWriter;
import dev.isodiff.reference.types.json.Jsonb;
import dev.isodiff.reference.types.number.Numerics;
import dev.isodiff.reference.types.text.ArrayText;
import dev.isodiff.reference.types.text.Booleans;
import dev.isodiff.reference.types.text.Bytes;
import dev.isodiff.reference.types.text.Identifiers;
import dev.isodiff.reference.types.text.Strings;
import dev.isodiff.reference.types.time.DateTimeInput;
import dev.isodiff.reference.types.time.DateTimeOutput;
import dev.isodiff.reference.types.time.IntervalInput;
import dev.isodiff.reference.types.time.Micros;
import java.math.BigDecimal;
import java.util.List;

/** Each type's input and output function. */
final class TextForms {
  private TextForms() {}

  static Object parse(Type type, String text, EvaluationContext context) {
    ValueWork.charge(text);
    if (type.isArray()) {
      Type element = type.element();
      return ArrayText.parse(text, each -> parse(element, each, context));
    }
    return switch (type.kind()) {
      case BOOLEAN -> Booleans.parse(text);
      case SMALLINT, INTEGER, BIGINT -> type.kind().integerType().parse(text);
      case NUMERIC -> Numerics.parse(text);
      case REAL, DOUBLE -> type.kind().floatType().parse(text);
      case TEXT, VARCHAR, CHAR, REGCLASS, UNKNOWN -> text;
      case NAME -> Strings.asName(text);
      case DATE -> DateTimeInput.date(text, context.transactionTime(), context.timeZone());
      case TIME -> DateTimeInput.time(text, context.transactionTime(), context.timeZone());
      case TIMESTAMP ->
          DateTimeInput.timestamp(text, context.transactionTime(), context.timeZone());
      case TIMESTAMPTZ ->
          DateTimeInput.timestamptz(text, context.transactionTime(), context.timeZone());
      case INTERVAL -> IntervalInput.parse(text);
      case UUID -> Identifiers.parseUuid(text);
      case JSON -> {
        JsonReader.validate(text);
        yield text;
      }
      case JSONB -> JsonReader.parse(text);
      case BYTEA -> Bytes.parse(text);
      case OID, XID, XID8, CID ->
          Identifiers.parseUnsigned(type.displayName(), text, type.is(TypeKind.XID8));
      case TID -> Identifiers.parseTid(text);
      case SNAPSHOT -> Identifiers.parseSnapshot(text);
      case VOID -> "";
      case INT4RANGE, INT8RANGE, NUMRANGE, DATERANGE, TSRANGE, TSTZRANGE ->
          Range.parse(requireNonNull(type.kind().rangeElement()), text, context);
      case ENUM ->
          context.enumLabel((UserType.Enumeration) requireNonNull(type.base().user()), text);
      case REGTYPE, RECORD, PSEUDO -> throw new Unsupported("input of type " + type);
    };
  }

  static String format(Type type, Object value, EvaluationContext context) {
    ValueWork.charge(value);
    if (type.isArray()) {
      Type element = type.element();
      return ArrayText.format((List<?>) value, each -> format(element, each, context));
    }
    return switch (type.kind()) {
      case BOOLEAN -> (Boolean) value ? "t" : "f";
      case SMALLINT, INTEGER, BIGINT, OID, XID, XID8, CID, INTERVAL -> value.toString();
      case NUMERIC -> ((BigDecimal) value).toPlainString();
      case REAL, DOUBLE -> type.kind().floatType().format((Double) value);
      case TEXT, VARCHAR, CHAR, NAME, UUID, JSON, REGCLASS, REGTYPE, SNAPSHOT, UNKNOWN ->
          (String) value;
      case DATE -> DateTimeOutput.date((Long) value);
      case TIME -> Micros.format((Long) value);
      case TIMESTAMP -> DateTimeOutput.timestamp((Long) value, null, false);
      case TIMESTAMPTZ -> DateTimeOutput.timestamp((Long) value, context.timeZone(), false);
      case JSONB -> JsonWriter.format((Jsonb) value);
      case BYTEA -> "\\x" + Bytes.hex((byte[]) value);
      case TID -> Identifiers.formatTid((Long) value);
      case RECORD -> ((RowValue) value).format(context);
      case INT4RANGE, INT8RANGE, NUMRANGE, DATERANGE, TSRANGE, TSTZRANGE ->
          ((Range) value).format(context);
      case ENUM -> ((EnumLabel) value).text();
      case VOID, PSEUDO -> "";
    };
  }
}

package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.RowValue;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.json.JsonReader;
import dev.isodiff.reference.types.json.JsonWriter;
import dev.isodiff.reference.types.number.Numerics;
import dev.isodiff.reference.types.text.Strings;
import dev.isodiff.reference.types.time.DateTimeOutput;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * SQL values as the text of JSON. Type json keeps that text, spaces included, and jsonb is read
 * from it.
 */
final class JsonBuilder {
  private JsonBuilder() {}

  /** Turns built text into a value of the call's result type. */
  static Object finish(CallSignature call, String json) {
    Strings.checkSize(json.length());
    return call.result().is(TypeKind.JSONB) ? JsonReader.parse(json) : json;
  }

  static String value(Type type, @Nullable Object value, EvaluationContext context) {
    if (value == null || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof List<?> elements) {
      List<@Nullable String> texts = new ArrayList<>();
      for (Object element : elements) {
        texts.add(value(type.element(), element, context));
      }
      return "[" + Formatting.join(texts, ",") + "]";
    }
    if (value instanceof RowValue row) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      for (int i = 0; i < row.fields().size(); i++) {
        members.add(
            JsonWriter.quote(row.shape().names().get(i))
                + ":"
                + value(row.shape().types().get(i), row.fields().get(i), context));
      }
      return members.toString();
    }
    if (type.is(TypeKind.TIMESTAMP) || type.is(TypeKind.TIMESTAMPTZ)) {
      ZoneId zone = type.is(TypeKind.TIMESTAMPTZ) ? context.timeZone() : null;
      return JsonWriter.quote(DateTimeOutput.timestamp((Long) value, zone, true));
    }
    String text = type.format(value, context);
    boolean bare =
        type.kind().isInteger()
            || type.is(TypeKind.NUMERIC)
            || type.is(TypeKind.JSON)
            || type.is(TypeKind.JSONB)
            || (value instanceof Double number && Double.isFinite(number));
    return bare ? text : JsonWriter.quote(text);
  }

  /** The key at this index and the value after it. */
  static String member(CallSignature call, Arguments a, int index) {
    Type type = call.type(index);
    if (a.isNull(index) || type.isArray() || type.is(TypeKind.JSON) || type.is(TypeKind.JSONB)) {
      throw new Unsupported("a null, an array or JSON as a key in " + call.name());
    }
    String key = value(type, a.value(index), a.context());
    if (type.kind().isFloat() && call.result().is(TypeKind.JSONB) && !key.startsWith("\"")) {
      key = Numerics.parse(key).toPlainString();
    }
    return (key.startsWith("\"") ? key : JsonWriter.quote(key))
        + " : "
        + value(call.type(index + 1), a.orNull(index + 1), a.context());
  }

  static Object object(CallSignature call, Arguments a) {
    if (a.count() % 2 != 0) {
      throw SqlState.INVALID_PARAMETER_VALUE.error(
          "argument list must have even number of elements");
    }
    List<@Nullable String> members = new ArrayList<>();
    for (int i = 0; i < a.count(); i += 2) {
      members.add(member(call, a, i));
    }
    return finish(call, "{" + Formatting.join(members, ", ") + "}");
  }

  static Object array(CallSignature call, Arguments a) {
    List<@Nullable String> elements = new ArrayList<>();
    for (int i = 0; i < a.count(); i++) {
      elements.add(value(call.type(i), a.orNull(i), a.context()));
    }
    return finish(call, "[" + Formatting.join(elements, ", ") + "]");
  }
}

package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.json.JsonReader;
import dev.isodiff.reference.types.json.JsonWriter;
import dev.isodiff.reference.types.json.Jsonb;
import dev.isodiff.reference.types.json.JsonbEdits;
import dev.isodiff.reference.types.json.JsonbOrder;
import dev.isodiff.reference.types.text.Inputs;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Operators and functions of json and jsonb. */
final class JsonFunctions {
  private JsonFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    return switch (call.name()) {
      case "row_to_json" ->
          call.arity() > 1 ? null : a -> JsonBuilder.value(call.type(0), a.value(0), a.context());
      case "to_json", "to_jsonb" ->
          a -> JsonBuilder.finish(call, JsonBuilder.value(call.type(0), a.value(0), a.context()));
      case "json_build_object", "jsonb_build_object" -> a -> JsonBuilder.object(call, a);
      case "json_build_array", "jsonb_build_array" -> a -> JsonBuilder.array(call, a);
      case "json_typeof" -> a -> JsonReader.validate(a.text(0));
      case "json_array_length" -> a -> lengthOf(JsonReader.parse(a.text(0)));
      case "->",
          "->>",
          "#>",
          "#>>",
          "json_extract_path",
          "json_extract_path_text",
          "jsonb_extract_path",
          "jsonb_extract_path_text" ->
          call.has(0, TypeKind.JSON) ? a -> extractJson(call, a) : a -> extractJsonb(call, a);
      default -> call.has(0, TypeKind.JSONB) ? ofJsonb(call) : null;
    };
  }

  private static @Nullable ScalarBody ofJsonb(CallSignature call) {
    return switch (call.name()) {
      case "@>" -> a -> JsonbOrder.contains(a.jsonb(0), a.jsonb(1));
      case "<@" -> a -> JsonbOrder.contains(a.jsonb(1), a.jsonb(0));
      case "?", "jsonb_exists" -> a -> JsonbOrder.hasKey(a.jsonb(0), a.text(1));
      case "?|" -> a -> keysFound(a).contains(true);
      case "?&" -> a -> !keysFound(a).contains(false);
      case "||" -> a -> JsonWriter.bounded(JsonbEdits.concat(a.jsonb(0), a.jsonb(1)));
      case "-" ->
          call.has(1, TypeKind.INTEGER)
              ? a -> JsonbEdits.withoutIndex(a.jsonb(0), a.integer(1))
              : a -> JsonbEdits.withoutKeys(a.jsonb(0), steps(call, a));
      case "#-" -> a -> JsonbEdits.withoutPath(a.jsonb(0), a.array(1));
      case "jsonb_set" ->
          a ->
              JsonWriter.bounded(
                  JsonbEdits.set(a.jsonb(0), a.array(1), a.jsonb(2), a.count() < 4 || a.truth(3)));
      case "jsonb_strip_nulls" ->
          call.arity() == 1 ? a -> JsonbEdits.withoutNulls(a.jsonb(0)) : null;
      case "jsonb_typeof" -> a -> a.jsonb(0).typeName();
      case "jsonb_array_length" -> a -> lengthOf(a.jsonb(0));
      case "jsonb_pretty" -> a -> JsonWriter.indented(a.jsonb(0));
      default -> null;
    };
  }

  /** The strings after the first argument, whether they come in an array or one by one. */
  private static List<?> steps(CallSignature call, Arguments a) {
    return call.type(1).isArray() ? a.array(1) : a.from(1);
  }

  private static @Nullable Object extractJsonb(CallSignature call, Arguments a) {
    Jsonb part;
    if (call.has(1, TypeKind.INTEGER)) {
      part = JsonbEdits.element(a.jsonb(0), a.integer(1));
    } else if (call.name().startsWith("-")) {
      part = JsonbEdits.member(a.jsonb(0), a.text(1));
    } else {
      part = JsonbEdits.follow(a.jsonb(0), steps(call, a));
    }
    return call.result().is(TypeKind.TEXT) ? JsonWriter.asText(part) : part;
  }

  private static @Nullable String extractJson(CallSignature call, Arguments a) {
    boolean path = !call.name().startsWith("-");
    String part = Inputs.trim(a.text(0));
    for (Object step : steps(call, a)) {
      if (step == null) {
        return null;
      }
      part = child(part, path && part.startsWith("[") ? JsonbEdits.index((String) step) : step);
      if (part == null) {
        return null;
      }
    }
    return call.result().is(TypeKind.TEXT) ? unquoted(part) : part;
  }

  /** The text of the element with this index, or of the last member with this key. */
  private static @Nullable String child(String json, @Nullable Object step) {
    List<JsonReader.Child> children = JsonReader.children(json);
    JsonReader.Child found =
        step instanceof Long index && json.startsWith("[") ? JsonbEdits.at(children, index) : null;
    for (JsonReader.Child child : children) {
      found = step != null && step.equals(child.key()) ? child : found;
    }
    return found == null ? null : found.text();
  }

  private static @Nullable String unquoted(String json) {
    return json.startsWith("\"") || json.equals("null")
        ? JsonWriter.asText(JsonReader.parse(json))
        : json;
  }

  private static List<Boolean> keysFound(Arguments a) {
    return a.array(1).stream()
        .filter(Objects::nonNull)
        .map(key -> JsonbOrder.hasKey(a.jsonb(0), (String) key))
        .toList();
  }

  private static long lengthOf(Jsonb value) {
    if (value instanceof Jsonb.Array array) {
      return array.elements().size();
    }
    throw SqlState.INVALID_PARAMETER_VALUE.error(
        "cannot get array length of a " + (value.isScalar() ? "scalar" : "non-array"));
  }
}

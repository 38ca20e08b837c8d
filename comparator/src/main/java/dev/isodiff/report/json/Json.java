package dev.isodiff.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.isodiff.report.Content;
import java.io.IOException;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Streams a JSON document, in the one layout that all of isodiff's files have. */
public final class Json {
  private static final int FORMAT = 1;

  /** Writes the fields of an object. */
  @FunctionalInterface
  public interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** Writes the fields of the object that stands for one item. */
  @FunctionalInterface
  public interface ItemFields<T> {
    void write(T item) throws IOException;
  }

  private Json() {}

  /** An object that starts with {@code "format": 1}. */
  public static Content document(Fields fields) {
    return out -> {
      try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
        json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        fields.writeTo(json);
        json.writeEndObject();
        json.writeRaw('\n');
      }
    };
  }

  /** A field that holds an array with one object for each item. */
  public static <T> void objects(
      JsonGenerator json, String field, Collection<T> items, ItemFields<T> fields)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** A field that holds an array of strings. */
  public static void strings(JsonGenerator json, String field, Collection<String> values)
      throws IOException {
    json.writeFieldName(field);
    strings(json, values);
  }

  /** An array of strings and nulls. */
  public static void strings(JsonGenerator json, Collection<? extends @Nullable String> values)
      throws IOException {
    json.writeStartArray();
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }

  /** A field that is true, false, or null where that is not known. */
  public static void truth(JsonGenerator json, String field, Optional<Boolean> value)
      throws IOException {
    if (value.isPresent()) {
      json.writeBooleanField(field, value.get());
    } else {
      json.writeNullField(field);
    }
  }

  /** A field that holds an array of numbers. */
  public static void numbers(JsonGenerator json, String field, Collection<Integer> values)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (int value : values) {
      json.writeNumber(value);
    }
    json.writeEndArray();
  }
}

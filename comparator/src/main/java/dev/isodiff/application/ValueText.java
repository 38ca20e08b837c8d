package dev.isodiff.application;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a session's return value as text that is equal for equal values. An application's object
 * is written by its fields, since its {@code toString} may leave some out.
 */
final class ValueText {
  private static final int DEEPEST = 50;

  private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

  private ValueText() {}

  static String of(@Nullable Object value) {
    return new ValueText().write(value);
  }

  private String write(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    if (enclosing.size() >= DEEPEST || !enclosing.add(value)) {
      return "…";
    }
    try {
      return contents(value);
    } catch (RuntimeException | IllegalAccessException unreadable) {
      // As for an entity's lazy collection, once its session is closed.
      return "<" + unreadable.getClass().getSimpleName() + ">";
    } finally {
      enclosing.remove(value);
    }
  }

  private String contents(Object value) throws IllegalAccessException {
    if (value instanceof Optional<?> optional) {
      return optional.map(it -> "Optional[" + write(it) + "]").orElse("Optional.empty");
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> write(entry.getKey()) + "=" + write(entry.getValue()))
          .sorted()
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof Collection<?> items) {
      Stream<String> texts = items.stream().map(this::write);
      return (value instanceof Set<?> ? texts.sorted() : texts).collect(joining(", ", "[", "]"));
    }
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(index -> write(Array.get(value, index)))
          .collect(joining(", ", "[", "]"));
    }
    if (value.getClass().equals(Date.class)) {
      return ((Date) value).toInstant().toString();
    }
    return value instanceof Enum<?> || !isOpen(value.getClass()) ? value.toString() : fields(value);
  }

  private static boolean isOpen(Class<?> type) {
    return type.getModule().isOpen(type.getPackageName(), ValueText.class.getModule());
  }

  private String fields(Object value) throws IllegalAccessException {
    StringJoiner text = new StringJoiner(", ", value.getClass().getSimpleName() + "[", "]");
    for (Class<?> type = value.getClass();
        type != null && isOpen(type);
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
            && !field.getName().contains("$")
            && field.trySetAccessible()) {
          text.add(field.getName() + "=" + write(field.get(value)));
        }
      }
    }
    return text.toString();
  }
}

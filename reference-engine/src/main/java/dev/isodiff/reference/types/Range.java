package dev.isodiff.reference.types;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.time.TimestampMath;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A range of values of one type, as in {@code rangetypes.c}. A discrete range always has the form
 * {@code [a,b)}.
 */
public record Range(Type element, Bound lower, Bound upper, boolean empty) {
  private static final String BOUND = "(\"[^\"\\\\]*\"|[^\",\\\\()\\[\\]]*)";
  private static final Pattern TEXT =
      Pattern.compile("\\s*([\\[(])" + BOUND + "," + BOUND + "([\\])])\\s*");
  private static final long DAY = 86_400_000_000L;

  /** One end. Without a value it is infinite. */
  public record Bound(@Nullable Object value, boolean inclusive, boolean isLower) {
    /** Where it lies beside its value, or for an infinite one beside all values. */
    private int side() {
      return value == null ? (isLower ? -1 : 1) : inclusive ? 0 : isLower ? 1 : -1;
    }
  }

  /** Takes the brackets as in {@code [)}. */
  public static Range of(
      Type element, @Nullable Object from, @Nullable Object to, String brackets) {
    Bound lower = new Bound(from, from != null && brackets.charAt(0) == '[', true);
    Bound upper = new Bound(to, to != null && brackets.charAt(1) == ']', false);
    if (from != null && to != null && element.comparator().compare(from, to) > 0) {
      throw SqlState.DATA_EXCEPTION.error(
          "range lower bound must be less than or equal to range upper bound");
    }
    Range written = between(element, lower, upper);
    return written.empty
        ? written
        : between(element, canonical(element, lower), canonical(element, upper));
  }

  private static Range between(Type element, Bound lower, Bound upper) {
    Range range = new Range(element, lower, upper, false);
    return range.compare(lower, upper) > 0 ? emptyOf(element) : range;
  }

  private static Range emptyOf(Type element) {
    return new Range(element, new Bound(null, false, true), new Bound(null, false, false), true);
  }

  private static Bound canonical(Type element, Bound bound) {
    if (bound.inclusive == bound.isLower || !(bound.value instanceof Long value)) {
      return bound;
    }
    if (element.kind().isInteger()) {
      if (value == Long.MAX_VALUE) {
        throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("bigint out of range");
      }
      return new Bound(element.kind().integerType().check(value + 1), bound.isLower, bound.isLower);
    }
    return element.is(TypeKind.DATE) && TimestampMath.isFinite(value)
        ? new Bound(value + DAY, bound.isLower, bound.isLower)
        : bound;
  }

  static Range parse(Type element, String text, EvaluationContext context) {
    if (text.strip().equalsIgnoreCase("empty")) {
      return emptyOf(element);
    }
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      throw text.contains("\"") || text.contains("\\")
          ? new Unsupported("escapes in a range")
          : SqlState.INVALID_TEXT_REPRESENTATION.error("malformed range literal: \"" + text + "\"");
    }
    return of(
        element,
        parseBound(element, parts.group(2), context),
        parseBound(element, parts.group(3), context),
        parts.group(1) + parts.group(4));
  }

  private static @Nullable Object parseBound(Type element, String text, EvaluationContext context) {
    return text.isEmpty() ? null : element.parse(text.replace("\"", ""), context);
  }

  String format(EvaluationContext context) {
    return empty
        ? "empty"
        : (lower.inclusive ? "[" : "(")
            + format(lower, context)
            + ","
            + format(upper, context)
            + (upper.inclusive ? "]" : ")");
  }

  private String format(Bound bound, EvaluationContext context) {
    String text = bound.value == null ? "" : element.format(bound.value, context);
    return text.contains(" ") ? '"' + text + '"' : text;
  }

  /** Models {@code range_cmp_bounds}. */
  private int compare(Bound left, Bound right) {
    if (left.value == null || right.value == null) {
      return (left.value == null ? left.side() : 0) - (right.value == null ? right.side() : 0);
    }
    int order = element.comparator().compare(left.value, right.value);
    return order != 0 ? order : left.side() - right.side();
  }

  int compareWith(Range other) {
    if (empty || other.empty) {
      return Boolean.compare(other.empty, empty);
    }
    int order = compare(lower, other.lower);
    return order != 0 ? order : compare(upper, other.upper);
  }

  Object hashKey() {
    return Stream.of(lower, upper)
        .map(
            bound ->
                List.of(
                    empty,
                    bound.inclusive,
                    bound.value == null ? "" : element.hashKey(bound.value)))
        .toList();
  }

  /** The subtype's oid, the bounds and a byte of flags. */
  int size() {
    return Integer.BYTES
        + 1
        + Stream.of(lower, upper)
            .mapToInt(bound -> bound.value == null ? 0 : element.size(bound.value))
            .sum();
  }

  public boolean overlaps(Range other) {
    return !empty && !other.empty && !precedes(other) && !other.precedes(this);
  }

  public boolean precedes(Range other) {
    return !empty && !other.empty && compare(upper, other.lower) < 0;
  }

  /** Takes a range or an element. */
  public boolean contains(Object part) {
    Range other =
        part instanceof Range range
            ? range
            : new Range(element, new Bound(part, true, true), new Bound(part, true, false), false);
    return other.empty
        || (!empty && compare(lower, other.lower) <= 0 && compare(upper, other.upper) >= 0);
  }

  public boolean adjoins(Range other) {
    return meet(upper, other.lower) || meet(other.upper, lower);
  }

  private boolean meet(Bound end, Bound start) {
    return end.value != null
        && start.value != null
        && end.inclusive != start.inclusive
        && element.comparator().compare(end.value, start.value) == 0;
  }

  public Range intersection(Range other) {
    return overlaps(other)
        ? between(
            element,
            compare(lower, other.lower) >= 0 ? lower : other.lower,
            compare(upper, other.upper) <= 0 ? upper : other.upper)
        : emptyOf(element);
  }

  public Range union(Range other) {
    if (empty || other.empty) {
      return empty ? other : this;
    }
    if (!overlaps(other) && !adjoins(other)) {
      throw SqlState.DATA_EXCEPTION.error("result of range union would not be contiguous");
    }
    return between(
        element,
        compare(lower, other.lower) < 0 ? lower : other.lower,
        compare(upper, other.upper) > 0 ? upper : other.upper);
  }
}

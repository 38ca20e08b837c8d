package dev.isodiff.engine.namespace;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.SqlToken;

/** A string's value, and where each of its characters stands in the request. */
final class StringLiteral {
  private final String value;
  private final int[] offsets;

  private StringLiteral(String value, int[] offsets) {
    this.value = value;
    this.offsets = offsets;
  }

  static StringLiteral of(SqlToken string, Dialect dialect) {
    String text = string.text();
    boolean dollars = text.startsWith("$");
    boolean prefixed = Character.isLetter(text.charAt(0));
    boolean escapes = prefixed || dialect.has(DialectFeature.BACKSLASH_ESCAPES);
    int start = dollars ? text.indexOf('$', 1) + 1 : prefixed ? 2 : 1;
    int end = text.length() - (dollars ? start : 1);
    StringBuilder value = new StringBuilder();
    int[] offsets = new int[end - start + 1];
    for (int position = start; position < end; position++) {
      offsets[value.length()] = string.start() + position;
      char character = text.charAt(position);
      if (escapes && character == '\\') {
        character = text.charAt(++position);
        character =
            "nrt".indexOf(character) < 0 ? character : "\n\r\t".charAt("nrt".indexOf(character));
      } else if (!dollars && character == text.charAt(end)) {
        position++;
      }
      value.append(character);
    }
    offsets[value.length()] = string.start() + end;
    return new StringLiteral(value.toString(), offsets);
  }

  String value() {
    return value;
  }

  int offsetOf(int indexInValue) {
    return offsets[indexInValue];
  }

  /** A reference that was found in the value, at its place in the request. */
  NameReference locate(NameReference inner, NameReference.Role role) {
    return new NameReference(
        role, offsetOf(inner.start()), offsetOf(inner.end()), inner.name(), inner.member());
  }
}

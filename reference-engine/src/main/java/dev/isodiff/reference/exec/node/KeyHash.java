package dev.isodiff.reference.exec.node;

import dev.isodiff.reference.expr.Expr;
import dev.isodiff.reference.expr.Frame;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.text.TextHash;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * PostgreSQL's hash of integers, text and booleans, from which the order of its hash tables
 * follows.
 */
final class KeyHash {
  private KeyHash() {}

  static boolean covers(List<Expr> keys) {
    return keys.stream()
        .map(Expr::type)
        .allMatch(
            type ->
                !type.isArray()
                    && (type.kind().isInteger()
                        || type.kind().isString()
                        || type.is(TypeKind.BOOLEAN)));
  }

  static int of(List<Expr> keys, Frame frame) {
    int hash = 0;
    for (Expr key : keys) {
      Object value = key.evaluate(frame);
      hash =
          Integer.rotateLeft(hash, 1)
              ^ (value == null ? 0 : TextHash.of(bytesOf(key.type().hashKey(value))));
    }
    return hash;
  }

  private static byte[] bytesOf(Object value) {
    if (value instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8);
    }
    long number = value instanceof Long whole ? whole : Boolean.TRUE.equals(value) ? 1 : 0;
    int folded = (int) number ^ (int) ((number < 0 ? ~number : number) >>> 32);
    return ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(folded).array();
  }
}

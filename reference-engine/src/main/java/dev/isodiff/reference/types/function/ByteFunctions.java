package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.text.Bytes;
import dev.isodiff.reference.types.text.Strings;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Operators and functions of {@code bytea}. */
final class ByteFunctions {
  private static final int BASE64_LINE = 76;

  private ByteFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    return switch (call.name()) {
      case "||" -> a -> concat(a.bytes(0), a.bytes(1));
      case "length", "octet_length" -> call.arity() == 1 ? a -> (long) a.bytes(0).length : null;
      case "md5" -> a -> Bytes.hex(digest("MD5", a.bytes(0)));
      case "sha224", "sha256", "sha384", "sha512" ->
          a -> digest("SHA-" + call.name().substring(3), a.bytes(0));
      case "encode" -> a -> encode(a.bytes(0), Strings.lower(a.text(1)));
      case "decode" ->
          a -> {
            requireEncoding(a.text(1), "hex");
            return Bytes.parseHex(a.text(0));
          };
      case "convert_to" ->
          a -> {
            requireEncoding(a.text(1), "utf-?8");
            return Strings.utf8(a.text(0));
          };
      default -> null;
    };
  }

  static byte[] digest(String algorithm, byte[] bytes) {
    try {
      return MessageDigest.getInstance(algorithm).digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new Unsupported(algorithm + " on this Java runtime");
    }
  }

  private static byte[] concat(byte[] left, byte[] right) {
    Strings.checkSize((long) left.length + right.length);
    return ByteBuffer.allocate(left.length + right.length).put(left).put(right).array();
  }

  private static String encode(byte[] bytes, String encoding) {
    requireEncoding(encoding, "hex|base64");
    if (encoding.equals("hex")) {
      return Bytes.hex(bytes);
    }
    Strings.checkSize(bytes.length);
    return Base64.getEncoder()
        .encodeToString(bytes)
        .replaceAll("[^=]{" + BASE64_LINE + "}", "$0\n");
  }

  private static void requireEncoding(String encoding, String known) {
    if (!Strings.lower(encoding).matches(known)) {
      throw new Unsupported("the encoding \"" + encoding + "\"");
    }
  }
}

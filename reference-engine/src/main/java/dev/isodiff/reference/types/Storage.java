package dev.isodiff.reference.types;

/** How much room values take on a page. */
final class Storage {
  private Storage() {}

  static int size(Type type, Object value) {
    return type.kind().length > 0 ? type.kind().length : 1 + value.toString().length();
  }

  static int alignment(Type type, Object value) {
    return type.kind().length < 0 && size(type, value) < 128 ? 1 : type.kind().alignment;
  }

  static int averageWidth(Type type) {
    return type.kind().length > 0 ? type.kind().length : 32;
  }
}

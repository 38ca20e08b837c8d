package dev.isodiff.benchmark;

/** A side failed, or the outputs differ, so their times say nothing. */
final class NoRatioException extends Exception {
  NoRatioException(String reason) {
    super(reason);
  }
}

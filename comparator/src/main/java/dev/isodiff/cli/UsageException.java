package dev.isodiff.cli;

/** The command line asks for something that cannot be done. The message says what to type. */
final class UsageException extends RuntimeException {
  UsageException(String message) {
    super(message);
  }
}

package dev.isodiff.cli;

/** What the process tells its caller. Scripts rely on these numbers. */
final class ExitStatus {
  /** It ran. A difference between engines is a finding, not a failure. */
  static final int OK = 0;

  static final int CHECK_FAILED = 1;

  /** Bad usage, bad input, or a file that could not be read or written. */
  static final int BAD_INPUT = 2;

  /** An engine that was asked for by name could not start, or an engine was lost. */
  static final int ENGINE_FAILED = 3;

  /** A bug of ours: {@code EX_SOFTWARE} of sysexits.h. */
  static final int BUG = 70;

  /** What a shell reports after Ctrl-C. */
  static final int INTERRUPTED = 130;

  private ExitStatus() {}
}

package dev.isodiff.analysis.comparison;

/** Why a command's results hold less than was asked for. JSON lists these as {@code gaps}. */
public sealed interface IncompleteReason {
  /** The spelling in JSON. */
  String kind();

  /** A default engine could not start. The reason says what to do. */
  record LeftOut(String engine, String reason) implements IncompleteReason {
    @Override
    public String kind() {
      return "left-out";
    }
  }

  /** An engine stopped answering. The runs that it had finished are kept. */
  record Lost(String engine, String reason) implements IncompleteReason {
    @Override
    public String kind() {
      return "lost";
    }
  }

  /** A file could not be read. The message names the place. */
  record BadInput(String message) implements IncompleteReason {
    @Override
    public String kind() {
      return "bad-input";
    }
  }

  /** Every engine refused a scenario's set-up, so the mistake is in the file. */
  record NoSetup(LevelComparison refused) implements IncompleteReason {
    @Override
    public String kind() {
      return "bad-input";
    }
  }

  /** A bug of ours ended one run. */
  record Crash(String engine, String scenario, Throwable cause) implements IncompleteReason {
    @Override
    public String kind() {
      return "crash";
    }
  }

  /** The user stopped the command. */
  record Interrupted() implements IncompleteReason {
    @Override
    public String kind() {
      return "interrupted";
    }
  }
}

package dev.isodiff.application;

import dev.isodiff.engine.Result;
import dev.isodiff.lock.LockWait;
import dev.isodiff.scenario.Level;
import java.util.List;
import java.util.Optional;

/**
 * What became of one step.
 *
 * @param connection the session's name, with {@code #2} for a second transaction beside its first
 * @param begins whether the driver began a transaction with it
 * @param level the level that the application had set on the connection, if any
 * @param result the count, or the values that the application read; empty if it never ended
 * @param finishedAfter the last step that was issued before it ended
 */
public record CallTrace(
    int number,
    String session,
    String connection,
    JdbcCall call,
    boolean begins,
    Optional<Level> level,
    String result,
    Optional<Result.Failure> failure,
    List<String> waitedFor,
    Optional<LockWait> lock,
    int finishedAfter) {}

package dev.isodiff.engine;

import java.util.List;

/**
 * The answer to one request.
 *
 * @param results one for each statement that ran; only the last can be a failure
 * @param transaction the session's state afterwards, as the server tells it
 * @param autocommit false while any statement begins a transaction, as after MySQL's {@code SET
 *     autocommit = 0}
 */
public record Reply(List<Result> results, TransactionState transaction, boolean autocommit) {
  public Reply {
    results = List.copyOf(results);
    if (results.isEmpty()) {
      throw new IllegalArgumentException("a reply has at least one result");
    }
  }

  /** The answer to a session in autocommit mode. */
  public Reply(List<Result> results, TransactionState transaction) {
    this(results, transaction, true);
  }

  /** A request of several statements counts as its failure, else as its last rows or count. */
  public Result result() {
    for (int index = results.size() - 1; index >= 0; index--) {
      if (!(results.get(index) instanceof Result.Ok)) {
        return results.get(index);
      }
    }
    return last();
  }

  public Result last() {
    return results.get(results.size() - 1);
  }
}

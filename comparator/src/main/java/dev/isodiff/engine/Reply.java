package dev.isodiff.engine;

import java.util.List;

/**
 * The answer to one request.
 *
 * @param results one for each statement that ran; only the last can be a failure
 * @param transaction the session's state afterwards, as the server tells it
 */
public record Reply(List<Result> results, TransactionState transaction) {
  public Reply {
    results = List.copyOf(results);
    if (results.isEmpty()) {
      throw new IllegalArgumentException("a reply has at least one result");
    }
  }

  public Result last() {
    return results.get(results.size() - 1);
  }
}

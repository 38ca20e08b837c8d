package dev.isodiff.translation;

import dev.isodiff.engine.LimitException;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.Workspace;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Sends isodiff's own queries to a database in which a set-up has run. */
public record CatalogQueries(Workspace workspace, Session session) {
  /** The query's answer, which may be an error. */
  public Result send(String sql) {
    return workspace.execute(session, sql).last();
  }

  /** The rows of a query that must succeed, or else a {@link LimitException}. */
  public Result.Rows rows(String sql) {
    Result result = send(sql);
    if (result instanceof Result.Rows rows) {
      return rows;
    }
    throw new LimitException(problemOf(result).orElse("a query gave no rows"));
  }

  /** The same, with an empty text for NULL. */
  public List<List<String>> texts(String sql) {
    return rows(sql).rows().stream()
        .map(row -> row.stream().map(value -> Objects.toString(value, "")).toList())
        .toList();
  }

  /** The server's message, if the statement did not succeed. */
  public static Optional<String> problemOf(Result result) {
    if (result instanceof Result.Failure failure) {
      return Optional.of(failure.message());
    }
    return result instanceof Result.Unsupported unsupported
        ? Optional.of(unsupported.construct())
        : Optional.empty();
  }
}

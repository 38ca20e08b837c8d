package dev.isodiff.engine.namespace;

import dev.isodiff.engine.Column;
import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the script's names back into all that a server answers. */
public record RestoredResults(StandIns standIns) {
  public Result of(Result result) {
    if (result instanceof Result.Failure failure) {
      return new Result.Failure(
          failure.kind(),
          failure.sqlState(),
          failure.code(),
          standIns.restore(failure.message()),
          failure.detail().map(standIns::restore),
          failure.hint().map(standIns::restore));
    }
    if (result instanceof Result.Rows rows && showsScratchName(rows)) {
      return new Result.Rows(
          rows.columns().stream()
              .map(column -> new Column(standIns.restore(column.name()), column.kind()))
              .toList(),
          rows.rows().stream().map(this::row).toList());
    }
    return result;
  }

  public Notice of(Notice notice) {
    return new Notice(
        notice.severity(),
        standIns.restore(notice.message()),
        notice.detail().map(standIns::restore),
        notice.hint().map(standIns::restore),
        notice.statement());
  }

  private List<@Nullable String> row(List<@Nullable String> values) {
    return values.stream()
        .<@Nullable String>map(value -> value == null ? null : standIns.restore(value))
        .toList();
  }

  private static boolean showsScratchName(Result.Rows rows) {
    for (List<@Nullable String> row : rows.rows()) {
      for (String value : row) {
        if (value != null && ScratchNames.mayBeIn(value)) {
          return true;
        }
      }
    }
    return rows.columns().stream().anyMatch(column -> ScratchNames.mayBeIn(column.name()));
  }
}

package dev.isodiff.run;

import dev.isodiff.engine.Result;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.ErrorKind;
import dev.isodiff.scenario.Origin;
import dev.isodiff.scenario.Statement;

/** Keeps a translation's failure from passing for what an engine does. */
final class TranslationErrors {
  private TranslationErrors() {}

  static Result.Unsupported notTranslated(String reason) {
    return new Result.Unsupported("not translated: " + reason);
  }

  /** The result, unless it is an error in the wording of a statement from another dialect. */
  static Result judge(Result result, Statement statement, Dialect dialect) {
    if (!(statement.origin() instanceof Origin.Translated translated)
        || !(result instanceof Result.Failure failure)
        || !dialect.refusesWording(failure.sqlState(), failure.code())) {
      return result;
    }
    boolean ofObject =
        failure.kind() == ErrorKind.UNDEFINED_OBJECT
            || failure.kind() == ErrorKind.DUPLICATE_OBJECT;
    boolean isAnswer =
        failure.kind() == ErrorKind.PERMISSION_DENIED || (ofObject && translated.schemaMayChange());
    return isAnswer ? result : notTranslated(failure.message());
  }
}

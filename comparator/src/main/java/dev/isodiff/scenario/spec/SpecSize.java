package dev.isodiff.scenario.spec;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.spec.Spec.Block;

/** Holds a spec that is to become scenarios to the limits of a script. */
final class SpecSize {
  private final String file;
  private int tokens;

  private SpecSize(String file) {
    this.file = file;
  }

  static void check(Spec spec) {
    SpecSize size = new SpecSize(spec.file());
    spec.setup().forEach(size::add);
    for (Spec.Session session : spec.sessions()) {
      session.setup().ifPresent(size::add);
      session.steps().forEach(step -> size.add(step.block()));
      session.teardown().ifPresent(size::add);
    }
  }

  private void add(Block block) {
    String sql = block.sql();
    if (sql.length() > ScriptLimits.STATEMENT_CHARACTERS) {
      throw tooMany(block, ScriptLimits.STATEMENT_CHARACTERS + " characters in a block");
    }
    for (int position = 0; position < sql.length(); ) {
      SqlToken token = SqlScanner.tokenAt(sql, position, Flavor.base().dialect());
      if (token.isCode() && ++tokens > ScriptLimits.TOKENS) {
        throw tooMany(block, ScriptLimits.TOKENS + " words, values and symbols");
      }
      position = token.end();
    }
  }

  private ScriptException tooMany(Block block, String limit) {
    return new ScriptException(
        file,
        block.line(),
        "more than the limit of " + limit + "; make large tables with INSERT ... SELECT");
  }
}

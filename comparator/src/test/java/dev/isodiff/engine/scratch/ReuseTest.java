package dev.isodiff.engine.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.engine.Engine;
import dev.isodiff.run.Runner;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Script;
import dev.isodiff.testing.Cases;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.Traces;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Nothing of one run reaches the next, although tables and connections are used again. */
class ReuseTest {
  static List<Arguments> cases() throws IOException {
    return Cases.in(ReuseTest.class, "reuse.txt");
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("cases")
  void everyRunIsLikeTheFirst(Script script, String id, Level level, String expected) {
    Engine engine = TestEngines.named(id);
    // Forty runs would fill a page of PostgreSQL with dead rows.
    for (int run = 0; run < (id.equals("postgres") && script.setup().size() > 1 ? 40 : 3); run++) {
      assertThat(Traces.tell(Runner.run(engine, script, level)))
          .as("run %d", run)
          .isEqualTo(expected);
    }
  }
}

package dev.isodiff.run;

import static org.assertj.core.api.Assertions.assertThat;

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

class OnErrorTest {
  static List<Arguments> cases() throws IOException {
    return Cases.in(OnErrorTest.class, "on-error.txt");
  }

  @ParameterizedTest(name = "{0} on {1} at {2}")
  @MethodSource("cases")
  void rollsBackAndRetries(Script script, String engine, Level level, String expected) {
    Runner runner = new Runner(TestEngines.named(engine), script);

    // The second run takes over the first one's tables and connections.
    for (int run = 0; run < 2; run++) {
      assertThat(Traces.tell(runner.inOrder(level, StepListener.NONE))).isEqualTo(expected);
    }
  }
}

package dev.isodiff.analysis.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.analysis.verify.random.Theme;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Runs {@code verify} itself, so that a failure shows the shrunken scenario. */
class ReferenceAgainstPostgresTest {
  private static final int RANDOM_SCENARIOS = 300;
  static final List<String> THEMES = Theme.NAMES;

  @TempDir Path folder;

  @Test
  void everyMismatchThatWasMendedStaysSo() {
    Path regressions = Checkout.home().resolve("comparator/src/test/resources/regressions");

    String summary = verify(regressions.toString());

    assertThat(number(summary, "matched")).isPositive();
    assertThat(number(summary, "unsupported")).as(summary).isZero();
  }

  @Test
  void randomScenariosHaveTeethAndFindNothing() {
    String summary = verify("--random", String.valueOf(RANDOM_SCENARIOS), "--seed", "1");

    assertThat(number(summary, "matched")).as(summary).isGreaterThan(RANDOM_SCENARIOS * 9 / 10);
    assertThat(number(summary, "had a wait")).isGreaterThan(RANDOM_SCENARIOS / 3);
    assertThat(number(summary, "a deadlock")).isGreaterThan(RANDOM_SCENARIOS / 50);
    assertThat(number(summary, "a serialization failure")).isGreaterThan(RANDOM_SCENARIOS / 20);
  }

  @ParameterizedTest
  @FieldSource("THEMES")
  void themesHaveWaitsAndFindNothing(String theme) {
    String summary = verify("--random", "12", "--seed", "1", "--theme", theme, "--messages");

    assertThat(number(summary, "matched")).as(summary).isGreaterThan(9);
    assertThat(number(summary, "had a wait")).as(summary).isPositive();
  }

  private String verify(String... arguments) {
    List<String> command = new ArrayList<>(List.of("verify", "--stop-after", "3"));
    command.addAll(
        List.of("-e", TestServers.postgres().option("postgres"), "-o", folder.toString()));
    command.addAll(List.of(arguments));
    Cli.Output output = Cli.run(command.toArray(String[]::new));
    assertThat(output.status()).as(output.out() + output.err()).isZero();
    return output.out();
  }

  private static int number(String summary, String words) {
    Matcher matcher = Pattern.compile("(\\d+) (?:\\(\\d+%\\) )?" + words).matcher(summary);
    assertThat(matcher.find()).as(summary).isTrue();
    return Integer.parseInt(matcher.group(1));
  }
}

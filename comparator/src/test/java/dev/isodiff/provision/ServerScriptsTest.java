package dev.isodiff.provision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.Results;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scripts in {@code resources/servers}, which CI also runs on current servers. */
class ServerScriptsTest {
  @Test
  void eachServerDoesWhatTheScriptsExpect(@TempDir Path report) throws IOException {
    Cli.Output output =
        Cli.run(
            "run",
            Checkout.home().resolve("comparator/src/test/resources/servers").toString(),
            "-e=reference",
            "-e=" + TestServers.postgres().option("postgres"),
            "-e=" + TestServers.mysql().option("mysql"),
            "-e=" + TestServers.mariadb().option("mariadb"),
            "-o=" + report);

    assertThat(output.status()).as(output.err()).isZero();
    assertThat(output.out()).doesNotContain("refused the set-up");
    assertThat(Results.in(report).runs()).hasSize(3 * 4);
  }
}

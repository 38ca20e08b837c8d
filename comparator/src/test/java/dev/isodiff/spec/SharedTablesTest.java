package dev.isodiff.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.benchmark.Installation;
import dev.isodiff.engine.Engine;
import dev.isodiff.provision.host.Host;
import dev.isodiff.scenario.spec.SpecParser;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.Prerequisites;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** isolationtester drops and creates the tables every time, so it shows what a refill must give. */
class SharedTablesTest {
  static List<Named<Path>> specs() throws IOException {
    Path folder = Checkout.home().resolve("comparator/src/test/resources/shared-tables");
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().map(file -> Named.of(file.getFileName().toString(), file)).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("specs")
  void printsWhatIsolationtesterPrints(Path file) throws IOException, SQLException {
    assertThat(run(Files.readString(file), TestEngines.postgres()))
        .isEqualTo(isolationtester(file));
  }

  static Stream<Named<Path>> specsForReference() throws IOException {
    return specs().stream().filter(spec -> !spec.getName().startsWith("server-"));
  }

  @ParameterizedTest
  @MethodSource("specsForReference")
  void soDoesTheReferenceEngine(Path file) throws IOException, SQLException {
    assertThat(run(Files.readString(file), TestEngines.reference()))
        .isEqualTo(isolationtester(file));
  }

  @Test
  void onlyTheFirstPermutationHasTablesOfItsOwn() {
    String spec =
        """
        setup { CREATE TABLE t (id int); INSERT INTO t VALUES (1) }
        teardown { DROP TABLE t }
        session a
        step show { SELECT 'table ' || tableoid FROM t }
        """
            + "permutation show\n".repeat(5);

    List<String> tables =
        run(spec, TestEngines.postgres()).lines().filter(it -> it.startsWith("table ")).toList();

    assertThat(tables).hasSize(5);
    assertThat(tables.subList(1, 5)).containsOnly(tables.get(1)).doesNotContain(tables.get(0));
  }

  private static String run(String spec, Engine engine) {
    StringWriter out = new StringWriter();
    SpecTester.run(
        SpecParser.parse("test", spec),
        engine,
        Duration.ofSeconds(30),
        new PrintWriter(out),
        Assertions::fail);
    return out.toString();
  }

  private static String isolationtester(Path file) throws IOException, SQLException {
    Optional<Path> program = Installation.isolationtester(new Host(System.getenv(), unused -> {}));
    Prerequisites.require(program.isPresent(), "isolationtester is not installed");
    TestServer server = TestServers.postgres();
    server.execute("CREATE DATABASE tester TEMPLATE template0");
    try {
      String uri = server.url().substring("jdbc:".length()) + "&dbname=tester";
      Process process =
          new ProcessBuilder(program.get().toString(), uri)
              .redirectInput(file.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.onExit().join().exitValue()).isZero();
      return printed;
    } finally {
      server.execute("DROP DATABASE tester WITH (FORCE)");
    }
  }
}

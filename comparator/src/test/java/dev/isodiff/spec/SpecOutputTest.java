package dev.isodiff.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.isodiff.engine.Engine;
import dev.isodiff.scenario.spec.Spec;
import dev.isodiff.scenario.spec.SpecParser;
import dev.isodiff.testing.Checkout;
import dev.isodiff.testing.TestEngines;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each {@code .out} file is what isolationtester printed for the spec beside it, on PostgreSQL 18.
 * Those under {@code specs/} come from {@code PGISOLATIONTIMEOUT=2 isolationtester CONNINFO <
 * x.spec > x.out 2>&1}.
 */
class SpecOutputTest {
  private static final Duration USUAL_PATIENCE = Duration.ofMinutes(5);
  private static final Duration CORNER_PATIENCE = Duration.ofSeconds(2);

  @TestFactory
  Stream<DynamicTest> postgresSuiteOnPostgres() throws IOException {
    return check(Checkout.shared("postgres-suite"), 50, TestEngines.postgres(), USUAL_PATIENCE);
  }

  @TestFactory
  Stream<DynamicTest> cornersOnPostgres() throws IOException {
    return check(corners(), 7, TestEngines.postgres(), CORNER_PATIENCE);
  }

  @TestFactory
  Stream<DynamicTest> coreSuiteOnReference() throws IOException {
    return check(
        Checkout.shared("postgres-suite/core"), 40, TestEngines.reference(), USUAL_PATIENCE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alter-table-2",
        "create-trigger",
        "eval-plan-qual-trigger",
        "multiple-cic",
        "partition-key-update-1",
        "sequence-ddl",
        "vacuum-skip-locked"
      })
  void furtherSpecsOnReference(String name) throws IOException {
    check(
        Checkout.shared("postgres-suite/server-only").resolve(name + ".spec"),
        TestEngines.reference(),
        USUAL_PATIENCE);
  }

  @TestFactory
  Stream<DynamicTest> cornersOnReference() throws IOException {
    return check(corners().resolve("any-engine"), 5, TestEngines.reference(), CORNER_PATIENCE);
  }

  private static Path corners() {
    return Checkout.home().resolve("comparator/src/test/resources/specs");
  }

  private static Stream<DynamicTest> check(
      Path folder, int atLeast, Engine engine, Duration backoff) throws IOException {
    List<Path> specs;
    try (Stream<Path> files = Files.walk(folder)) {
      specs = files.filter(file -> file.toString().endsWith(".spec")).sorted().toList();
    }
    assertThat(specs).hasSizeGreaterThanOrEqualTo(atLeast);
    return specs.stream()
        .map(
            file -> dynamicTest(file.getFileName().toString(), () -> check(file, engine, backoff)));
  }

  private static void check(Path file, Engine engine, Duration backoff) throws IOException {
    Spec spec = SpecParser.parse(file.toString(), Files.readString(file));
    StringWriter out = new StringWriter();
    List<String> warnings = new ArrayList<>();

    SpecTester.run(spec, engine, backoff, new PrintWriter(out), warnings::add);

    Path recorded = Path.of(file.toString().replaceFirst("\\.spec$", ".out"));
    // The first check is for its readable diff. Only the second sees line ends.
    assertThat(recorded).usingCharset(UTF_8).hasContent(out.toString());
    assertThat(out.toString()).isEqualTo(Files.readString(recorded));
    assertThat(warnings).isEmpty();
  }
}

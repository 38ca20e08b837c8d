package dev.isodiff.family;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.isodiff.family.postgres.PostgresFamily;
import dev.isodiff.family.reference.ReferenceFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds that no identifier or string outside the families' packages names a family. */
class FamilyNamesTest {
  private static final Path SOURCES = Path.of("src/main/java/dev/isodiff");

  /** Where a family may be named, and why. Comments and the commands' help may name one too. */
  private static final Map<String, String> EXCEPTIONS =
      Map.of(
          "family/[^/]+/.*",
          "the families themselves",
          "analysis/verify/.*|cli/VerifyCommand.java",
          "verify tests the model against PostgreSQL",
          "analysis/explain/Explainer.java",
          "explain looks into the reference engine",
          "benchmark/.*|cli/BenchmarkCommand.java",
          "it measures against PostgreSQL's own tester",
          "cli/Main.java",
          "it holds the program's help, which is built without annotations",
          "scenario/paste/.*",
          "it recognises the prompts and output of command-line clients");

  private static final String STRING =
      "\"\"\"(?s:.*?)\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)++'";
  private static final Pattern STRING_COMMENT_OR_HELP =
      Pattern.compile(
          "(%1$s)|//.*|/\\*(?s:.*?)\\*/|@(?:Command|Option|Parameters)\\((?:%1$s|[^)])*+\\)"
              .formatted(STRING));

  /** The servers' ids, the marks of their own SQL, and the reference engine's id as a string. */
  private static final Pattern NAME =
      Pattern.compile(
          Families.servers().stream()
              .map(family -> Pattern.quote(family.id()))
              .collect(joining("|", "(?i)(?<![a-z])pg_|innodb|\"reference\"|", "")));

  @Test
  void noOtherCodeNamesAFamily() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(SOURCES)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    List<String> found = new ArrayList<>();
    for (Path file : files) {
      String name = SOURCES.relativize(file).toString().replace('\\', '/');
      if (EXCEPTIONS.keySet().stream().noneMatch(name::matches)) {
        linesThatNameAFamily(Files.readString(file)).forEach(line -> found.add(name + ": " + line));
      }
    }
    assertThat(files).isNotEmpty();
    assertThat(found).isEmpty();
  }

  @Test
  void namesAreFoundInIdentifiersAndStringsButNotInCommentsOrHelp() {
    String source =
        """
        /** As on MySQL. */ // and on PostgreSQL
        @Option(description = "such as (postgres)")
        boolean isMariadb;
        String url = "jdbc://" + "pg_locks";
        """;
    assertThat(linesThatNameAFamily(source))
        .containsExactly("boolean isMariadb;", "String url = \"jdbc://\" + \"pg_locks\";");
  }

  @Test
  void twoFamiliesCannotShareAName() {
    List<Family> families =
        List.of(new ReferenceFamily(), new PostgresFamily(), new PostgresFamily());
    assertThatIllegalStateException().isThrownBy(() -> Families.checked(families));
  }

  private static List<String> linesThatNameAFamily(String source) {
    return STRING_COMMENT_OR_HELP
        .matcher(source)
        .replaceAll(match -> match.group(1) == null ? "" : "$0")
        .lines()
        .filter(NAME.asPredicate())
        .map(String::strip)
        .toList();
  }
}

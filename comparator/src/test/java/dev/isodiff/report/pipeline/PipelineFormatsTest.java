package dev.isodiff.report.pipeline;

import static dev.isodiff.report.Runs.fixture;
import static dev.isodiff.report.Runs.onServers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class PipelineFormatsTest {
  @TempDir static Path out;
  private static Cli.Output output;

  @BeforeAll
  static void run() throws IOException {
    Path control =
        Files.writeString(
            out.resolve("control.sql"),
            "A[postgres]: SELECT concat(chr(27), '[2J]]>');\nA[mysql]: SELECT '<&>';\n");
    output =
        onServers(
            out,
            fixture("values/hostile.sql"),
            fixture("locks/no-wait.sql"),
            control,
            out.resolve("missing.sql"),
            "--format",
            "markdown,junit",
            "--fail-on",
            "difference");
  }

  @Test
  void junitFailsWhereTheCommandDoesAndIsWellFormedWhateverTheData() throws Exception {
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("junit.xml").toFile());
    XPath path = XPathFactory.newInstance().newXPath();

    assertThat(
            path.evaluate(
                "concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)", xml))
        .isEqualTo("421");
    assertThat(path.evaluate("//testcase[@classname='control']/failure", xml))
        .contains("␛[2J]]>", "<&>");
    assertThat(path.evaluate("count(//testcase[@classname='no-wait']/failure)", xml))
        .isEqualTo("0");
    assertThat(path.evaluate("//error/@message", xml)).contains("missing.sql");
  }

  @Test
  void markdownKeepsTextAsText() {
    assertThat(out.resolve("report.md"))
        .content()
        .contains("| no-wait | same | The engines agree")
        .contains("## \\<script\\>document.title")
        .contains("a \\| b \\`\\`\\` \\]\\]\\> \\[x\\](y)")
        .contains("| 2 ≠ | A | `SELECT 7 / 2, '<i>x</i>'` | **(3, ")
        .contains("````sql\n-- title: <script>");
  }

  @Test
  void noControlCharacterReachesTheTerminal() {
    assertThat(output.out() + output.err()).contains("␛[2J").doesNotContain("\u001b");
  }
}

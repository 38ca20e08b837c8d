package dev.isodiff.report.textbook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Browser;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** One schedule through the whole command, on real servers, and its page in a browser. */
class SchedulePageTest {
  @TempDir static Path folder;

  private static Cli.Output output;

  @BeforeAll
  static void runTheSchedule() {
    output =
        Cli.run(
            "schedule",
            "R1(A) R2(B) W1(B) R1(B) W2(A) W2(z)",
            "--engine=" + TestServers.postgres().option("postgres"),
            "--engine=" + TestServers.mysql().option("mysql"),
            "--level=serializable,read-committed",
            "--out=" + folder);
    assertThat(output.status()).as(output.err()).isZero();
  }

  private static Browser page() {
    return Browser.fresh().open(folder.resolve("index.html"));
  }

  private static List<String> column(Browser browser, String heading) {
    int column = browser.texts(".lanes thead tr:last-child th").indexOf(heading) + 1;
    return browser.texts(".lanes > :not(thead) td:nth-child(" + column + ")");
  }

  @Test
  void theTerminalHasTheVerdictTheProtocolsAndTheEngines() {
    assertThat(output.out().replaceAll(" +", " "))
        .contains(
            "Conflict-serializable no The precedence graph has the cycle T1 → T2 → T1.",
            "Timestamp ordering T1 R1(A) R2(B) A1 W2(A) W2(z) C2 yes",
            "3 W1(B) waits for T2 writes waits for T2");
  }

  @Test
  void protocolsAndEnginesStandInColumns() {
    Browser browser = page();

    assertThat(column(browser, "Strict 2PL"))
        .containsExactly(
            "reads A=initial",
            "reads B=initial",
            "waits for T2",
            "queued",
            "T2 aborts: deadlock\nW1(B) writes\nR1(B) reads B=T1",
            "not run",
            "commits",
            "not run",
            "T2",
            "✓ yes");
    assertThat(column(browser, "MySQL"))
        .startsWith(column(browser, "Strict 2PL").subList(0, 5).toArray(String[]::new))
        .containsSequence("writes outside the transaction", "commits", "has no effect", "T2");
    assertThat(column(browser, "PostgreSQL"))
        .endsWith("commits", "T2 aborts: serialization failure", "T2", "✓ yes");

    browser.find("a[href='#read-committed']").click();

    assertThat(column(browser, "Locks at read committed")).endsWith("none", "✕ no");
    assertThat(column(browser, "PostgreSQL")).endsWith("none", "✕ no");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void theGraphMarksItsCycle() {
    Browser browser = page();

    assertThat(browser.texts(".precedence .node text")).containsExactly("T1", "T2");
    assertThat(browser.texts(".precedence text.marked")).containsExactly("A", "B");
  }

  @Test
  void eachProtocolHasATabWithItsLocksOrTimestamps() {
    Browser browser = page();
    assertThat(browser.texts(".memory").get(2))
        .isEqualTo("A: S by T1\nB: S by T2\nT1 waits for T2: X(B)");
    assertThat(browser.texts(".walkthrough text.marked")).containsExactly("X(A)", "X(B)");

    browser.find(".tabs a[href='#protocol-2pl']").sendKeys(Keys.ARROW_RIGHT);
    assertThat(browser.find(".walkthrough").getText()).contains("wait for the older T1");

    browser.find(".outcomes a[href='#protocol-timestamp']").click();
    assertThat(browser.texts(".memory").get(1))
        .isEqualTo("A: read 1 (T1), write 0\nB: read 2 (T2), write 0");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void readsWithoutScriptsAndFitsAPhone() {
    assertThat(page().width(360).overflows()).isFalse();
    assertThat(
            Browser.fresh()
                .scripts(false)
                .open(folder.resolve("index.html"))
                .visible(".walkthrough"))
        .hasSize(9);
  }
}

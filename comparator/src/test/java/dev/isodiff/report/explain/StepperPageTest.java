package dev.isodiff.report.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Browser;
import dev.isodiff.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class StepperPageTest {
  private static final String SCRIPT =
      """
      CREATE TABLE "<b>t" (id int PRIMARY KEY, v text);
      INSERT INTO "<b>t" VALUES (1, '<img src=x>');
      A: BEGIN;
      B: BEGIN;
      B: SELECT v FROM "<b>t";
      A: UPDATE "<b>t" SET v = 'a';
      B: UPDATE "<b>t" SET v = 'b';
      A: COMMIT;
      B: COMMIT;
      """;

  @TempDir static Path folder;
  private static Path page;

  @BeforeAll
  static void writePage() throws IOException {
    Path script = Files.writeString(folder.resolve("case.sql"), SCRIPT);
    Path out = folder.resolve("out");
    assertThat(
            Cli.run("run", script.toString(), "-e", "reference", "-l", "all", "-o", out.toString())
                .status())
        .isZero();
    page = out.resolve("index.html");
  }

  private static void press(Browser browser, Keys key) {
    new Actions(browser.driver()).sendKeys(key).perform();
  }

  @Test
  void buttonsKeysAndLinksMoveThroughTheSteps() {
    Browser browser = Browser.fresh().open(page);
    assertThat(browser.texts(".slide > h3")).containsExactly("After the set-up");

    browser.find(".controls button:enabled").click();
    press(browser, Keys.ARROW_RIGHT);
    press(browser, Keys.ARROW_RIGHT);
    press(browser, Keys.ARROW_LEFT);
    assertThat(browser.texts(".slide > h3")).containsExactly("After step 2");
    assertThat(browser.driver().getCurrentUrl()).endsWith("#inside-default-2");

    browser.find(".walk nav a[href$='-5']").click();
    assertThat(browser.find(".controls output").getText()).isEqualTo("Step 5 of 7");
    assertThat(browser.texts(".slide .visibility td:nth-child(4)")).containsExactly("8", "4");
    assertThat(browser.find(".slide svg").getAttribute("aria-label")).contains("B waits for A");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void whatChangedIsMarkedAndTextStaysText() {
    Browser browser = Browser.fresh().open(page, "#inside-default-4");

    assertThat(browser.texts(".slide .versions mark"))
        .containsExactly("102", "0", "(0,2)", "being replaced", "new");
    assertThat(browser.find(".slide .versions").getText()).contains("<b>t", "<img src=x>");
    assertThat(browser.visible(".stepper img")).isEmpty();
    assertThat(browser.texts(".slide li")).contains("A needs a transaction id now, and gets 102.");
  }

  @Test
  void aStepperGoesWithTheTabsOfItsLevels() {
    Browser browser = Browser.fresh().open(page, "#inside-repeatable-read-6");
    assertThat(browser.find(".tabs [aria-selected=true]").getText()).startsWith("Repeatable read");
    assertThat(browser.find(".slide").getText()).contains("After step 6", "not in B's snapshot");
    assertThat(browser.texts(".dependencies .label")).containsExactly("No cycle");

    browser.find("#tab-read-committed").click();
    assertThat(browser.texts(".stepper > h2 > span"))
        .containsExactly("default level, read uncommitted and read committed");
    assertThat(browser.find(".dependencies").getText()).contains("G-single", "before itself");
    assertThat(browser.visible(".dependencies g.edge.marked")).hasSize(2);
  }

  @Test
  void withoutScriptsEveryStepIsThere() {
    Browser browser = Browser.fresh().scripts(false).open(page);

    assertThat(browser.visible(".slide")).hasSize(3 * 8);
    assertThat(browser.visible(".controls")).isEmpty();
  }

  @Test
  void fitsAPhone() {
    assertThat(Browser.fresh().width(360).scripts(false).open(page).overflows()).isFalse();
  }
}

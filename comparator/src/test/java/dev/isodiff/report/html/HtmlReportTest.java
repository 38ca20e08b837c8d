package dev.isodiff.report.html;

import static dev.isodiff.report.Runs.fixture;
import static dev.isodiff.report.Runs.onServers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Browser;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

class HtmlReportTest {
  private static final String TITLES = ".entries h3";
  private static final String BUTTON_ANSWERS =
      """
      const button = document.querySelector("[data-copy]");
      const look = () => button.textContent === "Copy" ? setTimeout(look) : arguments[0](button.textContent);
      look();
      """;

  @TempDir static Path out;
  private final Browser browser = Browser.fresh();

  @BeforeAll
  static void run() {
    assertThat(onServers(out, fixture(""), "p4-lost-update", "-l", "rc,rr").status()).isZero();
  }

  @AfterEach
  void noConsoleErrorAndNoOutsideRequest() {
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void scenariosAreListedGravestFirstAndCanBeFiltered() {
    browser.open(out.resolve("index.html"));
    assertThat(browser.texts(".entries .badge"))
        .containsExactly(
            "≠ data differs",
            "≠ data differs",
            "≠ data differs",
            "◷ wait differs",
            "= same",
            "= same");

    browser.find("[name=topic] [value=locks]").click();
    assertThat(browser.texts(TITLES))
        .containsExactly("A gap lock holds up an insert", "Read committed locks no gaps");

    browser.find("[name=differences]").click();
    assertThat(browser.texts(TITLES)).containsExactly("A gap lock holds up an insert");

    browser.find("[name=level] [value=read-committed]").click();
    assertThat(browser.texts(TITLES)).isEmpty();

    browser.find("#no-match button").click();
    browser.find("[name=search]").sendKeys("INSERT gap");
    assertThat(browser.texts(TITLES)).containsExactly("A gap lock holds up an insert");
    assertThat(browser.texts("output")).containsExactly("1 of 6");
  }

  @Test
  void aCellOfTheAnomalyTableLeadsToItsEvidence() {
    browser.open(out.resolve("index.html"));
    assertThat(browser.texts(".anomalies td"))
        .containsExactly("✕\noccurs", "✓\nprevented", "✕\noccurs", "✕\noccurs");
    assertThat(browser.texts(".anomalies .level.default")).hasSize(2);

    browser.find(".anomalies td.good a").click();
    assertThat(browser.find("[aria-selected=true]").getText()).startsWith("Repeatable read");
    assertThat(browser.texts(".panel .ending .badge")).contains("✓ holds", "✕ broken");

    browser.find(".masthead a").click();
    assertThat(browser.find("h1").getText()).isEqualTo("PostgreSQL and MySQL, side by side");
  }

  @Test
  void tabsWorkByMouseKeyboardAndAddress() {
    browser.open(page("wait"));
    assertThat(browser.texts(".tabs a"))
        .containsExactly("Read committed\n= same", "Repeatable read\n◷ wait differs");
    assertThat(openPanels()).containsExactly("repeatable-read");

    browser.find(".tabs a").click();
    assertThat(openPanels()).containsExactly("read-committed");

    browser.driver().switchTo().activeElement().sendKeys(Keys.ARROW_LEFT);
    assertThat(openPanels()).containsExactly("repeatable-read");
    assertThat(browser.driver().getCurrentUrl()).endsWith("#repeatable-read");

    browser.open(page("lost"), "#read-committed-step-6");
    assertThat(openPanels()).containsExactly("read-committed");
  }

  @Test
  void aWaitIsABarFromTheStepThatWaitedToWhereItsResultArrived() {
    browser.open(page("wait"));

    assertThat(browser.find(".panel .callout").getText())
        .isEqualTo("Wait differs MySQL makes B wait for A at step 3; PostgreSQL does not.");
    assertThat(browser.texts("#repeatable-read-step-3 > td"))
        .containsExactly("1 row affected", "waits for A until step 5");
    assertThat(browser.texts("#repeatable-read-step-5 + .arrival > *"))
        .containsExactly("B gets the result of step 3", "", "1 row affected");
    List<Rectangle> pieces =
        browser.visible(".panel .bar").stream().map(it -> it.getRect()).toList();
    assertThat(pieces).hasSize(4);
    for (int index = 1; index < pieces.size(); index++) {
      Rectangle above = pieces.get(index - 1);
      assertThat(pieces.get(index).x).isEqualTo(above.x);
      assertThat(pieces.get(index).y - above.y - above.height).isBetween(-1, 1);
    }
  }

  @Test
  void theFixIsShownWorkingAndLinked() {
    browser.open(page("wait"));
    assertThat(browser.find(".fix .callout").getText())
        .isEqualTo("It works The invariant holds on PostgreSQL and MySQL.");

    browser.find(".fix h3 a").click();
    assertThat(browser.find("h1").getText()).isEqualTo("Read committed locks no gaps");
  }

  @Test
  void verdictsAndTheScriptStandBelowTheSteps() throws IOException {
    browser.open(page("lost"));

    assertThat(browser.find(".panel .ending").getText())
        .contains("Only A committed.", "In the order A → B, step 4 gives 70 instead of 100.")
        .contains("By an abort: B's step 6 fails with “serialization failure”.");
    assertThat(browser.find(".copyable code").getDomProperty("textContent"))
        .isEqualTo(Files.readString(fixture("values/lost.sql")));

    browser.find("[data-copy]").click();
    assertThat(browser.driver().executeAsyncScript(BUTTON_ANSWERS)).isIn("Copied", "Selected");
  }

  @Test
  void markupInAScriptOrItsDataStaysText() {
    for (Path page : List.of(out.resolve("index.html"), page("hostile"))) {
      browser.open(page);
      assertThat(
              browser
                  .driver()
                  .executeScript("return document.querySelector('main :is(script, img)');"))
          .isNull();
      assertThat(browser.find("main").getText())
          .contains("<script>document.title = 'broken'</script>", "<i>x</i>");
    }
    assertThat(browser.find("main").getText())
        .contains("<b>a note</b>", "</td><script>", "red␛[31m");
  }

  @Test
  void withoutScriptsAndOnPaperEveryLevelIsShown() {
    browser.scripts(false).open(out.resolve("index.html"));
    assertThat(browser.visible(".filters")).isEmpty();
    assertThat(browser.texts(TITLES)).hasSize(6);

    browser.open(page("wait"));
    assertThat(openPanels()).containsExactly("read-committed", "repeatable-read");

    browser.scripts(true).printing().open(page("lost"));
    assertThat(openPanels()).containsExactly("read-committed", "repeatable-read");
  }

  @Test
  void everyPageFitsANarrowScreen() throws IOException {
    browser.width(360);
    assertThat(pages()).hasSize(7).noneMatch(page -> browser.open(page).overflows());
  }

  @Test
  void thePagesFollowTheColourScheme() {
    String light = browser.open(page("wait")).find("body").getCssValue("background-color");
    assertThat(browser.dark(true).find("body").getCssValue("background-color")).isNotEqualTo(light);
  }

  @Test
  void everyLinkHasItsTarget() throws IOException {
    for (Path page : pages()) {
      List<String> links =
          Pattern.compile("<a [^>]*href=\"([^\"]+)\"")
              .matcher(Files.readString(page))
              .results()
              .map(it -> it.group(1))
              .toList();
      assertThat(links).isNotEmpty();
      for (URI link : links.stream().map(URI::create).toList()) {
        String target =
            Files.readString(link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath()));
        assertThat(target)
            .as("%s in %s", link, page)
            .contains(link.getFragment() == null ? "<h1>" : "id=\"" + link.getFragment() + "\"");
      }
    }
  }

  private List<String> openPanels() {
    return browser.visible(".panel").stream().map(panel -> panel.getDomAttribute("id")).toList();
  }

  private static Path page(String scenario) {
    return out.resolve("pages").resolve(scenario + ".html");
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files.filter(file -> file.toString().endsWith(".html")).toList();
    }
  }
}

package dev.isodiff.report.locks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Browser;
import dev.isodiff.testing.Cli;
import dev.isodiff.testing.TestServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;

class LockPageTest {

  private static final String SCRIPT =
      """
      -- level: repeatable-read
      setup[mysql]: CREATE TABLE `<b>t` (k varchar(20) PRIMARY KEY);
      setup[mysql]: INSERT INTO `<b>t` VALUES ('<img src=x>'), ('m');
      A: BEGIN;
      B: BEGIN;
      A[mysql]: SELECT * FROM `<b>t` WHERE k = 'c' FOR UPDATE;
      B[mysql]: SELECT * FROM `<b>t` WHERE k = 'd' FOR UPDATE;
      A[mysql]: INSERT INTO `<b>t` VALUES ('c');
      B[mysql]: INSERT INTO `<b>t` VALUES ('d');
      A: COMMIT;
      """;

  @TempDir static Path folder;
  private static Path hostile;
  private static Path catalogued;
  private static Path metadata;
  private static String printed;

  @BeforeAll
  static void writePages() throws IOException {
    hostile = run(Files.writeString(folder.resolve("case.sql"), SCRIPT).toString(), "one");
    metadata = run("src/test/resources/bug-reports/metadata-lock-deadlock.sql", "three");
    catalogued = run("gap-lock-insert-deadlock", "two");
  }

  private static Path run(String scenario, String name) {
    Path out = folder.resolve(name);
    String server = TestServers.mysql().option("mysql");
    Cli.Output output =
        Cli.run(
            "run", scenario, "-e", "reference", "-e", server, "-l", "rc,rr", "-o", out.toString());
    assertThat(output.status()).isZero();
    printed = output.out().replaceAll("\\s+", " ");
    return out.resolve("index.html");
  }

  @Test
  void theTerminalThePageAndTheJsonNameTheLock() throws IOException {
    String sentence =
        "A's INSERT of 13 needs the gap (10, 20) of tag's primary key, which B locked at step 4, when it looked for 17 and found nothing.";
    Browser browser = Browser.fresh().open(catalogued, "#repeatable-read");

    assertThat(printed).contains(sentence, "Step 6, B waits for A");
    assertThat(browser.texts("#repeatable-read-step-5 .why")).containsExactly("MySQL: " + sentence);
    assertThat(browser.texts("#repeatable-read .deadlock li b"))
        .containsExactly("Step 5, A waits for B.", "Step 6, B waits for A.");
    assertThat(browser.visible("#repeatable-read .deadlock g.edge")).hasSize(2);
    assertThat(Files.readString(catalogued.resolveSibling("results.json")).replaceAll("\\s+", ""))
        .contains(
            """
            "lock":{"kind":"insert-intention","table":"tag","index":"PRIMARY","key":"20",\
            "mode":"X,GAP,INSERT_INTENTION","behind":[{"session":"B","kind":"gap","mode":"X,GAP",\
            "granted":true,"since_step":4}]}""");
  }

  @Test
  void thePageOpensOnTheEngineWhereTheDifferenceArose() {
    Browser browser = Browser.fresh().open(catalogued, "#repeatable-read");
    assertThat(browser.find(".stepper > h2").getText()).startsWith("The locks on MySQL");
    assertThat(browser.texts(".slide > h3")).containsExactly("After step 6");

    browser.find("#tab-read-committed").click();
    assertThat(browser.find(".stepper > h2").getText()).startsWith("Inside the reference engine");

    browser.find(".engine-choice [aria-pressed=false]").click();
    assertThat(browser.texts(".stepper > h2"))
        .singleElement()
        .asString()
        .contains("MySQL", "read committed");
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void aDeadlockOutweighsAnEarlierDifference() {
    Browser browser = Browser.fresh().open(metadata, "#repeatable-read");

    assertThat(browser.find(".stepper > h2").getText()).startsWith("The locks on MySQL");
    assertThat(browser.texts(".slide .queue li"))
        .contains("B waits for an exclusive metadata lock on part (EXCLUSIVE), since step 3");
    assertThat(browser.find(".deadlock").getText()).contains("closed the cycle was not seen");
  }

  @Test
  void theLocksStandUnderTheirGapAndFollowTheSteps() {
    Browser browser = Browser.fresh().open(catalogued, "#locks-2-repeatable-read-3");
    assertThat(browser.texts(".index thead b")).containsExactly("10", "20", "end");
    assertThat(browser.texts(".index tbody .session")).containsExactly("A");

    browser.visible(".controls button").get(1).click();
    new Actions(browser.driver()).sendKeys(Keys.ARROW_RIGHT).perform();
    assertThat(browser.texts(".index tbody .session")).containsExactly("A", "A", "B");
    assertThat(browser.texts(".index .waits .insert span")).containsExactly("insert 13");
    Rectangle low = browser.visible(".index thead b").get(0).getRect();
    Rectangle high = browser.visible(".index thead b").get(1).getRect();
    assertThat(browser.visible(".index td > span"))
        .extracting(mark -> mark.getRect().getX() + mark.getRect().getWidth() / 2)
        .hasSize(3)
        .allMatch(middle -> middle > low.getX() + low.getWidth() && middle < high.getX());

    new Actions(browser.driver()).sendKeys(Keys.ARROW_RIGHT).perform();
    assertThat(browser.texts(".index .waits .insert span"))
        .containsExactly("insert 13", "insert 17");
    assertThat(browser.texts(".index .inserted b")).containsExactly("13");
  }

  @Test
  void textStaysTextAndANarrowPageDoesNotScrollSideways() {
    Browser browser = Browser.fresh().width(360).open(hostile, "#locks-2-repeatable-read-5");

    assertThat(browser.find(".index").getText()).contains("<b>t's primary key", "'<img src=x>'");
    assertThat(browser.find(".index .gap").getAttribute("title")).contains("'<img src=x>'");
    assertThat(browser.find(".deadlock").getText()).contains("between '<img src=x>' and 'm'");
    assertThat(browser.driver().findElements(By.tagName("img"))).isEmpty();
    assertThat(browser.overflows()).isFalse();
    assertThat(browser.problems()).isEmpty();
  }

  @Test
  void withoutScriptsEveryStepIsThere() {
    Browser browser = Browser.fresh().scripts(false).open(hostile);

    assertThat(browser.visible("#locks-2-repeatable-read .slide")).hasSize(8);
  }
}

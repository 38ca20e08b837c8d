package dev.isodiff.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** One headless Chromium for the whole JVM, which opens pages from files. */
public final class Browser {
  private static final int WIDE = 1280;
  private static final int HEIGHT = 900;
  private static final Pattern REQUEST =
      Pattern.compile("\"Network.requestWillBeSent\".*?\"request\":.*?\"url\":\"([^\"]*)\"");

  /** Held, since the logging system forgets the level of a logger that nobody holds. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private static Browser shared;

  private final ChromeDriver driver;

  private Browser() {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    // With both programs named, Selenium Manager neither looks for nor downloads anything.
    Path chromium = Prerequisites.program("chromium", "chromium-browser", "google-chrome");
    Path chromedriver = Prerequisites.program("chromedriver");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.toFile()).build(),
            options);
    Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
  }

  /** The browser on a blank page: wide, light, running scripts, and with empty logs. */
  public static synchronized Browser fresh() {
    if (shared == null) {
      shared = new Browser();
    }
    shared.driver.get("about:blank");
    shared.width(WIDE).dark(false).scripts(true).problems();
    return shared;
  }

  public ChromeDriver driver() {
    return driver;
  }

  public Browser open(Path page) {
    return open(page, "");
  }

  /** Opens the page at a fragment such as {@code #serializable}. */
  public Browser open(Path page, String fragment) {
    driver.get(page.toUri() + fragment);
    return this;
  }

  public Browser width(int pixels) {
    return command(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", HEIGHT, "deviceScaleFactor", 1, "mobile", false));
  }

  public Browser dark(boolean dark) {
    Map<String, String> scheme =
        Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light");
    return command("Emulation.setEmulatedMedia", Map.of("media", "", "features", List.of(scheme)));
  }

  /** Lays the page out as for paper. */
  public Browser printing() {
    return command("Emulation.setEmulatedMedia", Map.of("media", "print"));
  }

  /** Whether the pages opened from now on run their scripts. */
  public Browser scripts(boolean enabled) {
    return command("Emulation.setScriptExecutionDisabled", Map.of("value", !enabled));
  }

  /** The elements that match a CSS selector and can be seen. */
  public List<WebElement> visible(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream()
        .filter(WebElement::isDisplayed)
        .toList();
  }

  /** The first element that matches and can be seen. */
  public WebElement find(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream()
        .filter(WebElement::isDisplayed)
        .findFirst()
        .orElseThrow(() -> new AssertionError("nothing on show matches " + selector));
  }

  public List<String> texts(String selector) {
    return visible(selector).stream().map(WebElement::getText).toList();
  }

  /** Whether the page as a whole has to be scrolled sideways. */
  public boolean overflows() {
    return (Boolean)
        driver.executeScript(
            "const page = document.documentElement; return page.scrollWidth > page.clientWidth;");
  }

  /** Console errors and warnings, and requests for anything but a file, since the last call. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    driver.manage().logs().get(LogType.BROWSER).forEach(entry -> problems.add(entry.getMessage()));
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      REQUEST
          .matcher(entry.getMessage())
          .results()
          .map(request -> request.group(1))
          .filter(url -> !url.matches("(file|data|about):.*"))
          .forEach(url -> problems.add("request for " + url));
    }
    return problems;
  }

  private Browser command(String name, Map<String, Object> parameters) {
    driver.executeCdpCommand(name, parameters);
    return this;
  }
}

package dev.isodiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.isodiff.testing.Checkout;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The README and the pages under docs/ hang together. */
class ManualTest {
  private static final Path README = Checkout.home().resolve("README.md");
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Checkout.home().resolve("docs"))) {
      return Stream.concat(
              Stream.of(README), files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyRelativeLinkHasItsFileAndHeading(Path page) throws IOException {
    for (URI link : relativeLinks(page)) {
      Path target = target(page, link);
      assertThat(target).as("%s in %s", link, page).exists();
      if (link.getFragment() != null) {
        assertThat(anchors(target)).as("%s in %s", link, page).contains(link.getFragment());
      }
    }
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    assertThat(relativeLinks(README))
        .map(link -> target(README, link))
        .containsAll(pages().stream().filter(page -> !page.equals(README)).toList());
  }

  private static List<URI> relativeLinks(Path page) throws IOException {
    return found(LINK, page).map(URI::create).filter(link -> !link.isAbsolute()).toList();
  }

  private static Path target(Path page, URI link) {
    return link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath()).normalize();
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return found(HEADING, page)
        .map(
            heading ->
                heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static Stream<String> found(Pattern pattern, Path page) throws IOException {
    String prose = CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
    return pattern.matcher(prose).results().map(match -> match.group(1));
  }
}

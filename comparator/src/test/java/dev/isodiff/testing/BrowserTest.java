package dev.isodiff.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks that the pages' tests rely on must be able to fail. */
class BrowserTest {
  @Test
  void anErrorARequestAndAWidePageAreNoticed(@TempDir Path folder) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    try {
      String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/picture";
      Path page =
          Files.writeString(
              folder.resolve("page.html"),
              "<!DOCTYPE html><div style='width:500px'><img src='%s'></div><script>boom()</script>"
                  .formatted(url));

      Browser browser = Browser.fresh().width(360).open(page);

      assertThat(browser.problems())
          .contains("request for " + url)
          .anyMatch(it -> it.contains("boom"));
      assertThat(browser.overflows()).isTrue();
    } finally {
      server.stop(0);
    }
  }
}

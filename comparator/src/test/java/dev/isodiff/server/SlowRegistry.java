package dev.isodiff.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/**
 * An image registry on loopback, as a process that prints its port and ends with its input. It
 * takes longer than {@code auto}'s patience to serve {@code postgres}, an image with no server in
 * it, and never answers about any other image.
 */
final class SlowRegistry {
  private static final int SECONDS_FOR_THE_LAYER = 10;
  private static final int LAYER_BYTES = 1 << 20;
  private static final String MANIFEST_TYPE =
      "application/vnd.docker.distribution.manifest.v2+json";

  private final byte[] layer = layer();
  private final byte[] config =
      """
      {"architecture": "amd64", "os": "linux", "config": {"Entrypoint": ["/absent"]},
       "rootfs": {"type": "layers", "diff_ids": ["%s"]}}
      """
          .formatted(digest(layer))
          .getBytes(UTF_8);
  private final byte[] manifest =
      """
      {"schemaVersion": 2, "mediaType": "%s",
       "config": {"mediaType": "application/vnd.docker.container.image.v1+json", "size": %d, "digest": "%s"},
       "layers": [{"mediaType": "application/vnd.docker.image.rootfs.diff.tar.gzip", "size": %d, "digest": "%s"}]}
      """
          .formatted(MANIFEST_TYPE, config.length, digest(config), layer.length, digest(layer))
          .getBytes(UTF_8);

  private SlowRegistry() throws IOException, NoSuchAlgorithmException {}

  public static void main(String[] arguments) throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", new SlowRegistry()::answer);
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
    System.out.println(server.getAddress().getPort());
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    try (exchange) {
      if (path.equals("/v2/")) {
        send(exchange, "{}".getBytes(UTF_8), 0);
      } else if (!path.startsWith("/v2/postgres/")) {
        TimeUnit.MINUTES.sleep(5);
      } else if (path.contains("/manifests/")) {
        exchange.getResponseHeaders().set("Content-Type", MANIFEST_TYPE);
        send(exchange, manifest, 0);
      } else if (path.endsWith(digest(config))) {
        send(exchange, config, 0);
      } else {
        send(exchange, layer, SECONDS_FOR_THE_LAYER);
      }
    } catch (InterruptedException | NoSuchAlgorithmException e) {
      throw new IOException(e);
    }
  }

  private static void send(HttpExchange exchange, byte[] body, int seconds)
      throws IOException, InterruptedException {
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(405, -1);
      return;
    }
    exchange.sendResponseHeaders(200, body.length);
    int piece = body.length / (seconds + 1) + 1;
    for (int sent = 0; sent < body.length; sent += piece) {
      if (sent > 0) {
        TimeUnit.SECONDS.sleep(1);
      }
      exchange.getResponseBody().write(body, sent, Math.min(piece, body.length - sent));
      exchange.getResponseBody().flush();
    }
  }

  /** Random, so that Docker cannot have it from an earlier test. */
  private static byte[] layer() throws IOException {
    byte[] content = new byte[LAYER_BYTES];
    new SecureRandom().nextBytes(content);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      TarArchiveEntry entry = new TarArchiveEntry("ballast");
      entry.setSize(content.length);
      tar.putArchiveEntry(entry);
      tar.write(content);
      tar.closeArchiveEntry();
    }
    return bytes.toByteArray();
  }

  private static String digest(byte[] bytes) throws NoSuchAlgorithmException {
    return "sha256:" + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }
}

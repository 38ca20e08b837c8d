package dev.isodiff.provision.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/**
 * An image registry on loopback, as a process that prints its port. It takes longer than {@code
 * auto}'s patience to serve {@code postgres}, an image with no server in it, and never answers
 * about any other image.
 */
final class SlowRegistry {
  private static final int SECONDS_FOR_THE_LAYER = 10;
  private static final int TLS_HANDSHAKE = 0x16;
  private static final int IDLE_MINUTES = 2;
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
    SlowRegistry registry = new SlowRegistry();
    try (ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      System.out.println(server.getLocalPort());
      server.setSoTimeout((int) TimeUnit.MINUTES.toMillis(IDLE_MINUTES));
      while (true) {
        Socket client = server.accept();
        Thread thread = new Thread(() -> registry.answer(client));
        thread.setDaemon(true);
        thread.start();
      }
    }
  }

  /** Docker tries TLS first. The JDK's own server would keep it waiting, so this is by hand. */
  private void answer(Socket client) {
    try (client) {
      BufferedReader request =
          new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
      if (request.read() == TLS_HANDSHAKE) {
        return;
      }
      String path =
          request.lines().takeWhile(line -> !line.isEmpty()).toList().get(0).split(" ", -1)[1];
      OutputStream response = client.getOutputStream();
      if (path.equals("/v2/")) {
        send(response, "{}".getBytes(UTF_8), 0);
      } else if (!path.startsWith("/v2/postgres/")) {
        TimeUnit.MINUTES.sleep(IDLE_MINUTES);
      } else if (path.contains("/manifests/")) {
        send(response, manifest, 0);
      } else if (path.endsWith(digest(config))) {
        send(response, config, 0);
      } else {
        send(response, layer, SECONDS_FOR_THE_LAYER);
      }
    } catch (IOException | InterruptedException | NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void send(OutputStream response, byte[] body, int seconds)
      throws IOException, InterruptedException {
    String head = "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Type: " + MANIFEST_TYPE;
    response.write((head + "\r\nContent-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
    int piece = body.length / (seconds + 1) + 1;
    for (int sent = 0; sent < body.length; sent += piece) {
      if (sent > 0) {
        TimeUnit.SECONDS.sleep(1);
      }
      response.write(body, sent, Math.min(piece, body.length - sent));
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

package dev.isodiff.provision.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerFolderTest {
  @Test
  void serversThatStartSideBySideDoNotProbeEachOthersLocks(@TempDir Path temporary)
      throws Exception {
    Host host = new Host(Map.of("TMPDIR", temporary.toString()), message -> {});
    Callable<Path> start =
        () -> {
          try (ServerFolder folder = ServerFolder.create(host, abandoned -> true)) {
            return folder.path();
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(16);
    try {
      for (Future<Path> started : threads.invokeAll(Collections.nCopies(2_000, start))) {
        assertThat(started.get()).doesNotExist();
      }
    } finally {
      threads.shutdown();
    }
  }
}

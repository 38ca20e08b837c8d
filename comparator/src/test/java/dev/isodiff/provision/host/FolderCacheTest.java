package dev.isodiff.provision.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.isodiff.testing.CliProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderCacheTest {
  @TempDir Path folder;

  @Test
  void processesAndThreadsThatStartAtOnceFillAnEntryOnce() throws Exception {
    List<String> command = new ArrayList<>(CliProcess.java(Contender.class));
    command.add(folder.toString());
    Process first = new ProcessBuilder(command).start();
    Process second = new ProcessBuilder(command).start();

    assertThat(List.of(first.waitFor(), second.waitFor())).containsOnly(0);
    assertThat(folder.resolve("fills")).hasContent("once");
  }

  @Test
  void aFillThatFailsLeavesNoEntryAndIsTriedAgain() throws IOException {
    FolderCache cache = cache(folder);
    assertThatIOException()
        .isThrownBy(
            () ->
                cache.get(
                    "entry",
                    entry -> {
                      Files.createFile(entry.resolve("half"));
                      throw new IOException("disk full");
                    }));
    assertThat(cache.has("entry")).isFalse();

    Path entry = cache.get("entry", empty -> Files.createFile(empty.resolve("whole")));
    assertThat(entry.toFile().list()).containsExactly("whole");
  }

  @Test
  void whatAKilledFillLeftIsNotUsed() throws IOException {
    Files.createFile(Files.createDirectory(folder.resolve("entry.partial")).resolve("half"));
    Path entry = cache(folder).get("entry", empty -> Files.createFile(empty.resolve("whole")));
    assertThat(entry.toFile().list()).containsExactly("whole");
  }

  private static FolderCache cache(Path folder) {
    return new FolderCache(new Host(Map.of("ISODIFF_CACHE", folder.toString()), message -> {}));
  }

  /** Asks for one entry from several threads, and fills it slowly enough for them all to meet. */
  static final class Contender {
    public static void main(String[] arguments) {
      Path folder = Path.of(arguments[0]);
      Threads.forEach(IntStream.range(0, 4).boxed().toList(), unused -> contend(folder));
    }

    private static void contend(Path folder) {
      try {
        Path entry =
            cache(folder)
                .get(
                    "entry",
                    empty -> {
                      Files.writeString(
                          folder.resolve("fills"),
                          "once",
                          StandardOpenOption.CREATE,
                          StandardOpenOption.APPEND);
                      LockSupport.parkNanos(500_000_000);
                      Files.createFile(empty.resolve("last"));
                    });
        Files.size(entry.resolve("last"));
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }
  }
}

package dev.isodiff.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void aNewReportReplacesTheOldOneAndLeavesOtherFiles() throws IOException {
    write(Map.of("index.html", text("old"), "pages/a.html", text("a"), "gone/b.html", text("b")));
    Files.writeString(folder.resolve("pages/notes.txt"), "mine");

    write(Map.of("index.html", text("new")));

    assertThat(folder.resolve("index.html")).hasContent("new");
    assertThat(folder.resolve("pages/notes.txt")).hasContent("mine");
    assertThat(folder.resolve("pages/a.html")).doesNotExist();
    assertThat(folder.toFile().list()).containsOnly("index.html", "pages", ".isodiff-files");
  }

  @Test
  void aFileOfTheUsersIsNotOverwritten() throws IOException {
    Files.writeString(folder.resolve("index.html"), "mine");

    assertThatThrownBy(() -> write(Map.of("index.html", text("new"), "results.json", text("{}"))))
        .hasMessageContaining("index.html")
        .hasMessageContaining("--out");
    assertThat(folder.resolve("index.html")).hasContent("mine");
    assertThat(folder.toFile().list()).containsOnly("index.html");
  }

  @Test
  void aFileThatTheUserChangedIsTheirs() throws IOException {
    write(Map.of("index.html", text("old"), "report.md", text("old")));
    Files.writeString(folder.resolve("report.md"), "new");

    write(Map.of("index.html", text("new")));

    assertThat(folder.resolve("report.md")).hasContent("new");
  }

  @Test
  void aFailedWriteLeavesTheOldReportWhole() throws IOException {
    write(Map.of("index.html", text("old"), "results.json", text("old")));
    Content failing =
        out -> {
          out.write("half");
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> write(Map.of("index.html", failing, "results.json", text("new"))))
        .hasMessageContaining("No space left");
    assertThat(folder.resolve("index.html")).hasContent("old");
    assertThat(folder.resolve("results.json")).hasContent("old");
    assertThat(folder.toFile().list()).containsOnly("index.html", "results.json", ".isodiff-files");
  }

  @Test
  void anInterruptedThreadStillWrites() throws IOException {
    Thread.currentThread().interrupt();
    write(Map.of("index.html", text("kept")));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.resolve("index.html")).hasContent("kept");
  }

  private void write(Map<String, Content> files) throws IOException {
    new OutputFolder(folder).replaceWith(files);
  }

  private static Content text(String text) {
    return out -> out.write(text);
  }
}

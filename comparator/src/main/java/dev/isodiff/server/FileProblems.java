package dev.isodiff.server;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Words an I/O error. The commonest of java.nio name the file and leave the reason to a class. */
public final class FileProblems {
  private FileProblems() {}

  public static String describe(IOException problem) {
    if (!(problem instanceof FileSystemException onFile) || onFile.getReason() != null) {
      return Objects.requireNonNullElse(problem.getMessage(), problem.toString());
    }
    String reason = "cannot be used";
    if (problem instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (problem instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (problem instanceof FileAlreadyExistsException
        || problem instanceof NotDirectoryException) {
      reason = "a file is in the way";
    }
    return onFile.getFile() + ": " + reason;
  }
}

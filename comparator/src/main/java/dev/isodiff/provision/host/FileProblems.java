package dev.isodiff.provision.host;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/**
 * Turns an I/O error into a message for the user. The common exceptions of java.nio have only the
 * file's name as their message, and give the reason by their class.
 */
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

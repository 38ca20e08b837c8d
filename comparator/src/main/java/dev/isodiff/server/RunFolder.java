package dev.isodiff.server;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The private temporary folder of one server, and the proof that its run is alive: the run holds a
 * lock in it, which the operating system drops however the process ends. A folder whose lock is
 * free belongs to a dead run, and the next start clears it, with its process or container.
 */
final class RunFolder implements AutoCloseable {
  private static final String PREFIX = "isodiff-server-";
  private static final String LOCK = "lock";
  private static final String SERVER = "server";

  /** Closing any channel to a file drops this process's lock on it, so ours are never probed. */
  private static final Set<String> OURS = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  private RunFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static RunFolder create(Host host) throws IOException {
    Path path;
    // Another thread's sweep must not see the folder before it is known as ours.
    synchronized (OURS) {
      path = Files.createTempDirectory(host.temporaryFolder(), PREFIX);
      OURS.add(path.getFileName().toString());
    }
    // The lock gets its name only once it is held, or a sweep could take the folder for dead.
    Path unnamed = path.resolve(LOCK + ".new");
    RunFolder folder = null;
    try {
      folder = new RunFolder(path, FileChannel.open(unnamed, CREATE_NEW, WRITE));
      folder.lock.lock();
      Files.move(unnamed, path.resolve(LOCK));
      Files.createDirectory(folder.serverFiles());
    } catch (IOException e) {
      if (folder != null) {
        folder.lock.close();
      }
      Folders.delete(path);
      throw e;
    }
    folder.sweep(host);
    return folder;
  }

  /** For what isodiff keeps about the server. */
  Path path() {
    return path;
  }

  /** For what the server itself reads and writes, perhaps as another user. */
  Path serverFiles() {
    return path.resolve(SERVER);
  }

  String name() {
    return path.getFileName().toString();
  }

  private void sweep(Host host) {
    synchronized (OURS) {
      try (DirectoryStream<Path> folders =
          Files.newDirectoryStream(path.getParent(), PREFIX + "*")) {
        for (Path other : folders) {
          if (!OURS.contains(other.getFileName().toString())) {
            clearIfDead(other, host);
          }
        }
      } catch (IOException unreadable) {
        // A temporary folder can be writable and yet not listable. Nothing can be swept then.
      }
    }
  }

  private void clearIfDead(Path other, Host host) {
    try {
      if (!Files.getOwner(other, NOFOLLOW_LINKS).equals(Files.getOwner(path))) {
        return;
      }
      try (FileChannel otherLock = FileChannel.open(other.resolve(LOCK), WRITE)) {
        if (otherLock.tryLock() != null) {
          RunFolder dead = new RunFolder(other, otherLock);
          ServerProcess.killLeftover(dead);
          if (ContainerMark.removeLeftover(dead, host)) {
            dead.close();
          }
        }
      }
    } catch (IOException notNow) {
      // Another start is making or clearing it. That must not stop this one.
    }
  }

  /** Removes the folder. What cannot be removed now keeps its lock file, for a later sweep. */
  @Override
  public void close() {
    try (lock) {
      Folders.delete(serverFiles());
      Folders.delete(path);
    } catch (IOException leftForTheSweep) {
      // The command's result stands.
    } finally {
      OURS.remove(name());
    }
  }
}

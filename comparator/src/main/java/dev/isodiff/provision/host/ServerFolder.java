package dev.isodiff.provision.host;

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
 * The private temporary folder of one server. The command that owns it holds a file lock in it,
 * which the operating system releases however the process ends. So a folder whose lock is free was
 * left by a killed command, and the next start sweeps it away with its process or container.
 */
public final class ServerFolder implements AutoCloseable {
  private static final String PREFIX = "isodiff-server-";
  private static final String LOCK = "lock";
  private static final String SERVER = "server";

  /** Closing any channel to a file drops this process's lock on it, so ours are never probed. */
  private static final Set<String> OURS = ConcurrentHashMap.newKeySet();

  /** Stops the server that a killed command left running. */
  public interface Reaper {
    /** False if the server may still be there, in which case its folder is kept. */
    boolean stopServerOf(ServerFolder abandoned) throws IOException;
  }

  private final Path path;
  private final FileChannel lock;

  private ServerFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Makes a new folder, and sweeps away the abandoned ones beside it. */
  public static ServerFolder create(Host host, Reaper reaper) throws IOException {
    Path path;
    // Another thread's sweep must not see the folder before it is known as ours.
    synchronized (OURS) {
      path = Files.createTempDirectory(host.temporaryFolder(), PREFIX);
      OURS.add(path.getFileName().toString());
    }
    // The lock gets its name only once it is held, or a sweep could take it for abandoned.
    Path unnamed = path.resolve(LOCK + ".new");
    ServerFolder folder = null;
    try {
      folder = new ServerFolder(path, FileChannel.open(unnamed, CREATE_NEW, WRITE));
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
    folder.sweep(reaper);
    return folder;
  }

  /** For what isodiff keeps about the server. */
  public Path path() {
    return path;
  }

  /** For what the server itself reads and writes, perhaps as another user. */
  public Path serverFiles() {
    return path.resolve(SERVER);
  }

  public String name() {
    return path.getFileName().toString();
  }

  private void sweep(Reaper reaper) {
    synchronized (OURS) {
      try (DirectoryStream<Path> folders =
          Files.newDirectoryStream(path.getParent(), PREFIX + "*")) {
        for (Path other : folders) {
          if (!OURS.contains(other.getFileName().toString())) {
            clearIfAbandoned(other, reaper);
          }
        }
      } catch (IOException unreadable) {
        // A temporary folder can be writable and yet not listable. Nothing can be swept then.
      }
    }
  }

  private void clearIfAbandoned(Path other, Reaper reaper) {
    try {
      if (!Files.getOwner(other, NOFOLLOW_LINKS).equals(Files.getOwner(path))) {
        return;
      }
      try (FileChannel otherLock = FileChannel.open(other.resolve(LOCK), WRITE)) {
        if (otherLock.tryLock() != null) {
          ServerFolder abandoned = new ServerFolder(other, otherLock);
          if (reaper.stopServerOf(abandoned)) {
            abandoned.close();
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

package dev.isodiff.provision.host;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Folders that are made once and then only read, such as unpacked binaries. An entry is filled
 * under a temporary name and then renamed, so it is either whole or absent. It is filled under a
 * lock, so two commands that start together fill it only once.
 */
public final class FolderCache {
  /** A file lock keeps other processes out, but not this one's other threads. */
  private static final Map<Path, Lock> THREAD_LOCKS = new ConcurrentHashMap<>();

  /** Work that can fail on the disk. */
  public interface LockedWork {
    void run() throws IOException;
  }

  /** Writes an entry's content into an empty folder. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  private final Path root;

  public FolderCache(Host host) {
    this.root = host.cacheFolder();
  }

  public Path path(String name) {
    return root.resolve(name);
  }

  public boolean has(String name) {
    return Files.isDirectory(path(name));
  }

  /** The entry, filled first if it is absent. */
  public Path get(String name, Filler filler) throws IOException {
    if (!has(name)) {
      exclusively(name, () -> fillIfAbsent(name, filler));
    }
    return path(name);
  }

  private void fillIfAbsent(String name, Filler filler) throws IOException {
    if (has(name)) {
      return;
    }
    Path staging = path(name + ".partial");
    Folders.delete(staging);
    try {
      // A new name each time: a program that a killed run started may still write to the old one.
      Path partial = Files.createTempDirectory(Files.createDirectory(staging), "");
      filler.fill(partial);
      Files.move(partial, path(name), ATOMIC_MOVE);
    } finally {
      Folders.delete(staging);
    }
  }

  /** Runs the work while no other thread or process runs one under that name. */
  public void exclusively(String name, LockedWork work) throws IOException {
    Path file = lockFolder().resolve(name);
    Lock threadLock = THREAD_LOCKS.computeIfAbsent(file, unused -> new ReentrantLock());
    try {
      threadLock.lockInterruptibly();
    } catch (InterruptedException e) {
      throw Programs.interrupted();
    }
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
      channel.lock();
      work.run();
    } finally {
      threadLock.unlock();
    }
  }

  private Path lockFolder() throws IOException {
    try {
      return Files.createDirectories(path("locks")).toRealPath();
    } catch (IOException e) {
      throw new IOException(
          "cannot write to the cache folder " + root + "; set ISODIFF_CACHE to another", e);
    }
  }
}

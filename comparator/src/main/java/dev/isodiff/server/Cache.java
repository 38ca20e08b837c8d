package dev.isodiff.server;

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
 * Folders that are made once and then only read. An entry is filled under another name and renamed,
 * so it is whole or absent, and under a lock, so two starts at once fill it once.
 */
final class Cache {
  /** A file lock keeps other processes out, but not this one's other threads. */
  private static final Map<Path, Lock> THREAD_LOCKS = new ConcurrentHashMap<>();

  /** Work that can fail on the disk. */
  interface Action {
    void run() throws IOException;
  }

  /** Writes an entry's content into an empty folder. */
  interface Filler {
    void fill(Path folder) throws IOException;
  }

  private final Path root;

  Cache(Host host) {
    this.root = host.cacheFolder();
  }

  Path path(String name) {
    return root.resolve(name);
  }

  boolean has(String name) {
    return Files.isDirectory(path(name));
  }

  /** The entry, filled first if it is absent. */
  Path get(String name, Filler filler) throws IOException {
    if (!has(name)) {
      exclusively(name, () -> fillIfAbsent(name, filler));
    }
    return path(name);
  }

  private void fillIfAbsent(String name, Filler filler) throws IOException {
    if (has(name)) {
      return;
    }
    Path workshop = path(name + ".partial");
    Folders.delete(workshop);
    try {
      // A new name each time: a program that a killed run started may still write to the old one.
      Path partial = Files.createTempDirectory(Files.createDirectory(workshop), "");
      filler.fill(partial);
      Files.move(partial, path(name), ATOMIC_MOVE);
    } finally {
      Folders.delete(workshop);
    }
  }

  /** Runs the action while no other thread or process runs one under that name. */
  void exclusively(String name, Action action) throws IOException {
    Path file = lockFolder().resolve(name);
    Lock threadLock = THREAD_LOCKS.computeIfAbsent(file, unused -> new ReentrantLock());
    try {
      threadLock.lockInterruptibly();
    } catch (InterruptedException e) {
      throw Programs.interrupted();
    }
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
      channel.lock();
      action.run();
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

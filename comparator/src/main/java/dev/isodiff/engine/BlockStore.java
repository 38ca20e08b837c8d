package dev.isodiff.engine;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps blocks of bytes that never change. Equal blocks are kept once, since engines and levels
 * mostly give the same results. Past a budget, blocks go into memory-mapped temporary files. Those
 * are unlinked as soon as they are open, so nothing is left however the process ends, and their
 * space is freed once no block in them is in use.
 */
final class BlockStore {
  private static final long HEAP_BUDGET = 32 << 20;
  private static final int SEGMENT_BYTES = 64 << 20;

  static final BlockStore SHARED = new BlockStore(temporaryFolder(), HEAP_BUDGET);

  private final Map<ByteBuffer, WeakReference<ByteBuffer>> known = new WeakHashMap<>();
  private final Path folder;
  private long heapLeft;
  private @Nullable Segment segment;

  BlockStore(Path folder, long heapBudget) {
    this.folder = folder;
    this.heapLeft = heapBudget;
  }

  private static Path temporaryFolder() {
    String chosen = System.getenv("TMPDIR");
    return Path.of(
        chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
  }

  /** A buffer with the same bytes. Threads share it, so read it at absolute positions only. */
  synchronized ByteBuffer keep(ByteBuffer block) {
    WeakReference<ByteBuffer> reference = known.get(block);
    ByteBuffer kept = reference == null ? null : reference.get();
    if (kept == null) {
      heapLeft -= block.capacity();
      kept = heapLeft >= 0 ? block : spill(block);
      known.put(kept, new WeakReference<>(kept));
    }
    return kept;
  }

  private ByteBuffer spill(ByteBuffer block) {
    try {
      if (segment == null || !segment.hasRoomFor(block)) {
        if (segment != null) {
          segment.file().close();
        }
        segment = Segment.create(folder, Math.max(SEGMENT_BYTES, block.capacity()));
      }
      return segment.append(block);
    } catch (IOException noRoom) {
      // The heap may still do. If it does not, the command says that it is out of memory.
      return block;
    }
  }

  /** One temporary file. Its mapping stays valid after the file is closed. */
  private record Segment(FileChannel file, ByteBuffer mapping) {
    static Segment create(Path folder, int size) throws IOException {
      Path path = Files.createTempFile(folder, "isodiff-rows-", "");
      FileChannel file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
      try {
        return new Segment(file, file.map(FileChannel.MapMode.READ_WRITE, 0, size));
      } catch (IOException e) {
        file.close();
        throw e;
      }
    }

    /** An interrupt of a thread that is writing closes the file. */
    boolean hasRoomFor(ByteBuffer block) {
      return file.isOpen() && mapping.remaining() >= block.capacity();
    }

    /** Writes to the file: through the mapping, a full disk would crash the JVM. */
    ByteBuffer append(ByteBuffer block) throws IOException {
      int start = mapping.position();
      ByteBuffer rest = block.duplicate();
      while (rest.hasRemaining()) {
        file.write(rest, (long) start + rest.position());
      }
      mapping.position(start + block.capacity());
      return mapping.slice(start, block.capacity());
    }
  }
}

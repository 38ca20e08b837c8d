package dev.isodiff.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.util.Optional;

/**
 * Remembers why a write failed, since a PrintWriter would let a full disk pass for success. It
 * writes through a channel, so that Ctrl-C ends a write that a pager holds up.
 */
final class StandardOutput extends OutputStream {
  private final FileChannel out = new FileOutputStream(FileDescriptor.out).getChannel();
  private volatile Optional<String> failure = Optional.empty();

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    // After Ctrl-C the finished runs are still printed, and a channel refuses an interrupted
    // thread.
    boolean interrupted = Thread.interrupted();
    try {
      ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
      while (rest.hasRemaining()) {
        out.write(rest);
      }
    } catch (ClosedChannelException byCtrlC) {
      throw byCtrlC;
    } catch (IOException e) {
      failure = Optional.of(String.valueOf(e.getMessage()));
      throw e;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** A reader that has seen enough, such as {@code head}, is no failure. */
  Optional<String> failure() {
    return failure.filter(reason -> !reason.contains("pipe"));
  }
}

package dev.isodiff.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads through a channel, so that Ctrl-C ends a wait for input. System.in would go on waiting. */
final class StandardInput extends InputStream {
  private final FileInputStream in = new FileInputStream(FileDescriptor.in);

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return in.getChannel().read(ByteBuffer.wrap(bytes, offset, length));
  }
}

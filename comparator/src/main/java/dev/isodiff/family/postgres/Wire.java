package dev.isodiff.family.postgres;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * The messages of a connection that the JDBC driver has opened, secured and authenticated.
 *
 * <p>The driver can only block on a statement, so a notice would show only once another thread had
 * run. But the runner must know that it has every notice that the server sent before some moment:
 * those tell it that a waiter's deadlock check is over, and so who a later deadlock's victim is.
 * The few messages of the simple query protocol are therefore read here, on the runner's own
 * thread, as libpq would.
 */
final class Wire {
  /** A message from the server. Its body is valid until the next one is read. */
  record Message(char type, ByteBuffer body) {}

  /** A message is larger than any result that is kept. */
  static final class TooLargeException extends IOException {}

  private static final int HEADER = 5;
  private static final int GOODBYE_MILLIS = 200;

  private final Socket socket;
  private final InputStream in;
  private final OutputStream out;
  private final int largestMessage;

  /** What has been received and not yet read lies between position and limit. */
  private ByteBuffer received = ByteBuffer.allocate(8192).limit(0);

  Wire(Socket socket, int largestMessage) throws IOException {
    this.socket = socket;
    this.in = socket.getInputStream();
    this.out = socket.getOutputStream();
    this.largestMessage = largestMessage;
  }

  /** Sends a message that holds one string. */
  void send(char type, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    ByteBuffer message = ByteBuffer.allocate(HEADER + bytes.length + 1);
    out.write(message.put((byte) type).putInt(message.capacity() - 1).put(bytes).array());
  }

  /** Asks the server to say that it is ready. */
  void sync() throws IOException {
    out.write(new byte[] {'S', 0, 0, 0, 4});
  }

  /** The next message among those received, if it is whole. */
  @Nullable Message next() throws TooLargeException {
    if (received.remaining() < HEADER) {
      return null;
    }
    int start = received.position();
    int size = 1 + received.getInt(start + 1);
    if (size > largestMessage) {
      throw new TooLargeException();
    }
    if (received.remaining() < size) {
      if (size > received.capacity()) {
        received = ByteBuffer.allocate(size).put(received).flip();
      }
      return null;
    }
    received.position(start + size);
    return new Message((char) received.get(start), received.slice(start + HEADER, size - HEADER));
  }

  /** Receives more bytes, waiting at most that long. Returns whether any came. */
  boolean receive(int millis) throws IOException {
    // Under TLS, available() counts only what has been decrypted already.
    if (millis == 0 && !(socket instanceof SSLSocket) && in.available() == 0) {
      return false;
    }
    int driversTimeout = socket.getSoTimeout();
    socket.setSoTimeout(Math.max(1, millis));
    boolean any = read();
    // An application's driver may share the socket.
    socket.setSoTimeout(driversTimeout);
    return any;
  }

  /**
   * Receives more bytes, however long that takes. That is one system call where a timed read is
   * three, but only on a socket that has never had a timed read.
   */
  void receiveBlocking() throws IOException {
    read();
  }

  private boolean read() throws IOException {
    received.compact();
    try {
      int count = in.read(received.array(), received.position(), received.remaining());
      if (count < 0) {
        throw new EOFException("the server closed the connection");
      }
      received.position(received.position() + count);
      return true;
    } catch (SocketTimeoutException e) {
      return false;
    } finally {
      received.flip();
    }
  }

  /**
   * Says goodbye, and waits for the backend to go, since DROP DATABASE sleeps while it is there.
   */
  void close(boolean politely) {
    try (socket) {
      if (politely) {
        out.write(new byte[] {'X', 0, 0, 0, 4});
        socket.setSoTimeout(GOODBYE_MILLIS);
        in.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      // The connection is closed either way.
    }
  }

  /** Reads a string that ends in a zero byte. */
  static String string(ByteBuffer body) {
    int length = 0;
    while (body.get(body.position() + length) != 0) {
      length++;
    }
    String text = text(body, length);
    body.get();
    return text;
  }

  /** Reads that many bytes of text. */
  static String text(ByteBuffer body, int length) {
    int start = body.position();
    body.position(start + length);
    return new String(body.array(), body.arrayOffset() + start, length, StandardCharsets.UTF_8);
  }
}

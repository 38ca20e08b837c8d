package dev.isodiff.reference.types.text;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * {@code hashtext} on a little-endian server, with which scripts make keys for advisory locks. It
 * is Bob Jenkins's lookup3 with PostgreSQL's seed and last block.
 */
public final class TextHash {
  private static final int SEED = 0x9e3779b9 + 3_923_095;
  private static final int BLOCK = 12;
  private static final int[] MIX_ROTATIONS = {4, 6, 8, 16, 19, 4};
  private static final int[] FINAL_ROTATIONS = {14, 11, 25, 16, 4, 14, 24};

  private TextHash() {}

  public static int of(byte[] bytes) {
    int[] state = new int[3];
    Arrays.fill(state, SEED + bytes.length);
    ByteBuffer words =
        ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + BLOCK)).order(ByteOrder.LITTLE_ENDIAN);
    for (int left = bytes.length; left >= BLOCK; left -= BLOCK) {
      for (int i = 0; i < state.length; i++) {
        state[i] += words.getInt();
      }
      for (int i = 0; i < MIX_ROTATIONS.length; i++) {
        int other = state[(i + 2) % 3];
        state[i % 3] = (state[i % 3] - other) ^ Integer.rotateLeft(other, MIX_ROTATIONS[i]);
        state[(i + 2) % 3] += state[(i + 1) % 3];
      }
    }
    state[0] += words.getInt();
    state[1] += words.getInt();
    state[2] += words.getInt() << Byte.SIZE;
    for (int i = 0; i < FINAL_ROTATIONS.length; i++) {
      int other = state[(i + 1) % 3];
      state[(i + 2) % 3] =
          (state[(i + 2) % 3] ^ other) - Integer.rotateLeft(other, FINAL_ROTATIONS[i]);
    }
    return state[2];
  }
}

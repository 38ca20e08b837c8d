package dev.isodiff.analysis.explore.search;

import org.jspecify.annotations.Nullable;

/** A hash of 128 bits, which stands for a part of the state. */
record Digest(long high, long low) {
  static final Digest NONE = new Digest(0, 0);

  /** Stands for both, in either order. */
  Digest plus(Digest other) {
    return new Digest(high + other.high, low + other.low);
  }

  static Builder builder() {
    return new Builder();
  }

  // Written out, since a record's own are slow until the JIT has got to them.
  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Digest other && high == other.high && low == other.low;
  }

  @Override
  public int hashCode() {
    return (int) low;
  }

  /** Hashes a sequence of values, in two lanes that each take SplitMix64's finalizer. */
  static final class Builder {
    private long high = 0x9E3779B97F4A7C15L;
    private long low = 0xC2B2AE3D27D4EB4FL;

    Builder add(long value) {
      high = mix(high ^ value) + low;
      low = mix(low + Long.rotateLeft(value, 29)) ^ high;
      return this;
    }

    Builder add(boolean value) {
      return add(value ? 1 : 2);
    }

    Builder add(Digest digest) {
      return add(digest.high).add(digest.low);
    }

    Builder add(String text) {
      long packed = 0;
      for (int index = 0; index < text.length(); index++) {
        packed = packed << Character.SIZE | text.charAt(index);
        if (index % 4 == 3) {
          add(packed);
        }
      }
      return add(packed).add(text.length());
    }

    Digest build() {
      return new Digest(mix(high), mix(low));
    }

    private static long mix(long value) {
      long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
      mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
      return mixed ^ (mixed >>> 31);
    }
  }
}

package dev.isodiff.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a large result as one block of bytes, which a {@link BlockStore} keeps. A report
 * needs every result of every run, and as strings in lists they would soon fill the heap.
 *
 * <p>The block starts with an int for each value, row by row, that says where its text ends. The
 * texts follow, in UTF-8. For NULL, the int's bits are inverted.
 */
public final class PackedRows extends AbstractList<List<@Nullable String>> implements RandomAccess {
  /** Up to this many values and characters, packing would cost more than it saves. */
  private static final int FEW_VALUES = 32;

  private static final int FEW_CHARACTERS = 2_000;

  private final ByteBuffer block;
  private final int height;
  private final int width;

  /** Computed on first use. Two threads that race compute the same. */
  private int hash;

  private PackedRows(ByteBuffer block, int height, int width) {
    this.block = block;
    this.height = height;
    this.width = width;
  }

  /** The same rows, packed unless they are few and short. */
  static List<List<@Nullable String>> of(List<List<@Nullable String>> rows) {
    if (rows instanceof PackedRows || isSmall(rows)) {
      return rows;
    }
    Builder builder = new Builder();
    rows.forEach(builder::add);
    return builder.build();
  }

  private static boolean isSmall(List<List<@Nullable String>> rows) {
    int values = 0;
    long characters = 0;
    for (List<@Nullable String> row : rows) {
      values += Math.max(1, row.size());
      if (values > FEW_VALUES) {
        return false;
      }
      for (String value : row) {
        characters += value == null ? 0 : value.length();
      }
    }
    return characters <= FEW_CHARACTERS;
  }

  public int bytes() {
    return block.capacity();
  }

  @Override
  public int size() {
    return height;
  }

  @Override
  public List<@Nullable String> get(int index) {
    return new Row(Objects.checkIndex(index, height) * width);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PackedRows packed
        ? height == packed.height && width == packed.width && block.equals(packed.block)
        : super.equals(other);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = super.hashCode();
    }
    return hash;
  }

  private @Nullable String value(int index) {
    int end = block.getInt(index * Integer.BYTES);
    if (end < 0) {
      return null;
    }
    int previous = index == 0 ? 0 : block.getInt((index - 1) * Integer.BYTES);
    int start = previous < 0 ? ~previous : previous;
    byte[] text = new byte[end - start];
    block.get(height * width * Integer.BYTES + start, text);
    return new String(text, UTF_8);
  }

  /** Decodes a value only when it is asked for. */
  private final class Row extends AbstractList<@Nullable String> implements RandomAccess {
    private final int firstValue;

    Row(int firstValue) {
      this.firstValue = firstValue;
    }

    @Override
    public int size() {
      return width;
    }

    @Override
    public @Nullable String get(int column) {
      return value(firstValue + Objects.checkIndex(column, width));
    }
  }

  /** Packs rows of one width as they arrive, so that a large result is never held as strings. */
  public static final class Builder {
    private final List<List<@Nullable String>> unpacked = new ArrayList<>();
    private final ByteArrayOutputStream texts = new ByteArrayOutputStream(0);
    private int[] ends = new int[0];
    private int height;
    private int width;

    public void add(List<@Nullable String> row) {
      unpacked.add(row);
      if (height > 0 || !isSmall(unpacked)) {
        unpacked.forEach(this::pack);
        unpacked.clear();
      }
    }

    public int size() {
      return height + unpacked.size();
    }

    public List<List<@Nullable String>> build() {
      if (height == 0) {
        return Collections.unmodifiableList(unpacked);
      }
      int header = height * width * Integer.BYTES;
      ByteBuffer block = ByteBuffer.allocate(header + texts.size());
      block.asIntBuffer().put(ends, 0, height * width);
      block.put(header, texts.toByteArray());
      return new PackedRows(BlockStore.SHARED.keep(block), height, width);
    }

    private void pack(List<@Nullable String> row) {
      if (height > 0 && row.size() != width) {
        throw new IllegalArgumentException("the rows of a result have one width");
      }
      width = row.size();
      int index = height * width;
      if (index + width > ends.length) {
        ends = Arrays.copyOf(ends, 2 * (index + width));
      }
      for (String value : row) {
        if (value != null) {
          texts.writeBytes(value.getBytes(UTF_8));
        }
        ends[index++] = value == null ? ~texts.size() : texts.size();
      }
      height++;
    }
  }
}

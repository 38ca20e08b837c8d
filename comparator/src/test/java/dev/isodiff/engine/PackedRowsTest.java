package dev.isodiff.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackedRowsTest {
  @TempDir Path folder;

  @Test
  void packedRowsAreTheSameListAsPlainOnes() {
    List<List<String>> plain = new ArrayList<>();
    for (int row = 0; row < 50; row++) {
      plain.add(Arrays.asList(null, "", "漢\0😀" + row, row % 2 == 0 ? null : "NULL"));
    }

    List<List<String>> packed = PackedRows.of(plain);

    assertThat(packed).isInstanceOf(PackedRows.class).isEqualTo(plain).hasSameHashCodeAs(plain);
    assertThat(plain).isEqualTo(packed);
    assertThat(packed).isEqualTo(PackedRows.of(plain));
    plain.get(49).set(0, "");
    assertThat(packed).isNotEqualTo(PackedRows.of(plain));
  }

  @Test
  void rowsWithoutColumnsAreStillCounted() {
    List<List<String>> forty = PackedRows.of(Collections.nCopies(40, List.of()));

    assertThat(forty).hasSize(40).isNotEqualTo(PackedRows.of(Collections.nCopies(41, List.of())));
  }

  @Test
  void pastItsBudgetTheStoreLeavesTheHeapAndYetNoFile() {
    BlockStore store = new BlockStore(folder, 3);

    List<ByteBuffer> kept =
        List.of(store.keep(block(1)), store.keep(block(2)), store.keep(block(3)));

    assertThat(kept).containsExactly(block(1), block(2), block(3));
    assertThat(kept).map(ByteBuffer::isDirect).containsExactly(false, true, true);
    assertThat(store.keep(block(2))).isSameAs(kept.get(1));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void withoutATemporaryFolderNothingIsLost() {
    assertThat(new BlockStore(folder.resolve("missing"), 0).keep(block(1))).isEqualTo(block(1));
  }

  private static ByteBuffer block(int value) {
    return ByteBuffer.wrap(new byte[] {7, (byte) value});
  }
}

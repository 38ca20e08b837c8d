package dev.isodiff.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final String TEXT = "-- Café —————— “ação”\nA: SELECT '€5 for Zoë';\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void recognisesAnEncodingWithoutAMark(String charset) {
    assertThat(read(TEXT.getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAndDropsAByteOrderMark(String charset) {
    String text = TEXT + "-- 口座\n";
    assertThat(read(("\uFEFF" + text).getBytes(Charset.forName(charset)))).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void makesEveryLineEndALineFeed(String ending) {
    assertThat(read(TEXT.replace("\n", ending).getBytes(Charset.forName("UTF-8")))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Счета", "GBK, 银行账户", "EUC-KR, 은행계좌", "Shift_JIS, 銀行口座"})
  void refusesToGuessAtAnotherCodePage(String charset, String word) {
    byte[] bytes = ("A: BEGIN;\nA: SELECT '" + word + "';").getBytes(Charset.forName(charset));
    assertThatThrownBy(() -> read(bytes))
        .hasMessageStartingWith("f:2: ")
        .hasMessageEndingWith("save the file as UTF-8");
  }

  @Test
  void namesTheLineOfAStrayByte() {
    byte[] bytes = TEXT.getBytes(Charset.forName("UTF-8"));
    bytes[bytes.length - 2] = (byte) 0xE9;
    assertThatThrownBy(() -> read(bytes)).hasMessageStartingWith("f:2: a byte that is not UTF-8");
    bytes[bytes.length - 2] = 0;
    assertThatThrownBy(() -> read(bytes)).hasMessageStartingWith("f:2: a zero byte");
  }

  @Test
  void refusesAnEmptyFile() {
    assertThatThrownBy(() -> read(new byte[0])).hasMessage("f:1: the file is empty");
    assertThatThrownBy(() -> read(new byte[] {(byte) 0xFF, (byte) 0xFE, ' ', 0}))
        .hasMessage("f:1: the file is empty");
  }

  @Test
  void refusesBinaryFiles() {
    Random random = new Random(1);
    for (int count = 0; count < 200; count++) {
      byte[] bytes = new byte[512];
      random.nextBytes(bytes);
      assertThatThrownBy(() -> read(bytes)).hasMessageStartingWith("f:1: this is a binary file");
    }
  }

  @Test
  void stopsReadingAtTheLimit() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return ' ';
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            Arrays.fill(buffer, offset, offset + length, (byte) ' ');
            return length;
          }
        };
    assertThatThrownBy(() -> TextFile.read("f", endless)).hasMessageContaining("limit of 8 MB");
  }

  private static String read(byte[] bytes) {
    return TextFile.read("f", new ByteArrayInputStream(bytes));
  }
}

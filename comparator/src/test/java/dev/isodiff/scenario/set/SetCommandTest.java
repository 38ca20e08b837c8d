package dev.isodiff.scenario.set;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class SetCommandTest {
  private static final int DRAWS = 20_000;

  /** The values are those that pgbench 15 prints for {@code debug(expression)}. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2 * 3 - 4                                      ; 3
          10 - 2 - 3                                         ; 5
          -7 / 2                                             ; -3
          -7 % 2                                             ; -1
          7 / 2.0                                            ; 3.5
          -(1 + 2) * -2                                      ; 6
          1 | 2 << 2 # 5 & 14                                ; 8
          ~1 + 1                                             ; -3
          1 + 1 = 2 AND NOT 2 < 1                            ; true
          1 != 1 OR 0.5 >= 1                                 ; false
          FALSE AND 1 / 0                                    ; false
          NULL OR TRUE                                       ; NULL
          1 + NULL IS NULL                                   ; true
          1 IS NOT TRUE                                      ; true
          1 NOTNULL                                          ; true
          CASE WHEN 0 THEN 1 / 0 WHEN 2 > 1 THEN 5 ELSE 6 END; 5
          case when null then 1 end                          ; NULL
          abs(-17) + mod(54, 32)                             ; 39
          greatest(5, 4, 6) - least(3, 2.5)                  ; 3.5
          int(5.4 + 3.8)                                     ; 9
          double(3) / 2 + sqrt(16) + pow(2, 3) + ln(exp(0))  ; 13.5
          int(pi() * 100)                                    ; 314
          hash_murmur2(10, 5432)                             ; -5817877081768721676
          hash_fnv1a(10, 5432)                               ; -7793829335365542153
          random(4, 4)                                       ; 4
          """)
  void givesWhatPgbenchGives(String expression, String expected) {
    assertThat(draw(expression, 1).get(0).text()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 / 0                     ; division by zero
          9223372036854775807 + 1   ; 64 bits
          int(1e19)                 ; 64 bits
          sqrt(-1)                  ; not a finite number
          TRUE + 1                  ; not a number
          random(2, 1)              ; is empty
          random_gaussian(1, 9, 1)  ; at least 2
          random_zipfian(1, 9, 1)   ; from 1.001
          """)
  void saysWhyThereIsNoValue(String expression, String problem) {
    assertThatThrownBy(() -> draw(expression, 1))
        .isInstanceOf(SetException.class)
        .hasMessageContaining(problem);
  }

  /** The shares follow from the distributions' formulas. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          random(1, 4)                ; 0.25  ; 0.25  ; 0.25  ; 0.25
          random_exponential(1, 4, 4) ; 0.644 ; 0.237 ; 0.087 ; 0.032
          random_gaussian(1, 4, 2)    ; 0.142 ; 0.358 ; 0.358 ; 0.142
          random_zipfian(1, 4, 2)     ; 0.702 ; 0.176 ; 0.078 ; 0.044
          """)
  void drawsEachNumberAsOftenAsItShould(ArgumentsAccessor row) {
    List<SetValue> draws = draw(row.getString(0), DRAWS);

    assertThat(draws).allMatch(value -> value.asLong() >= 1 && value.asLong() <= 4);
    for (int number = 1; number <= 4; number++) {
      assertThat((double) Collections.frequency(draws, new SetValue.Int(number)) / DRAWS)
          .isCloseTo(row.getDouble(number), within(0.015));
    }
  }

  private static List<SetValue> draw(String expression, int times) {
    SetExpression parsed = SetCommand.parse("\\set x " + expression).expression();
    var scope =
        new SetExpression.Scope(variable -> SetValue.Null.VALUE, 0, new SplittableRandom(1));
    return Stream.generate(() -> parsed.evaluate(scope)).limit(times).toList();
  }
}

package dev.isodiff.reference.types.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.TestContext;
import dev.isodiff.reference.types.Type;
import dev.isodiff.reference.types.Volatility;
import dev.isodiff.reference.types.cast.Casts;
import dev.isodiff.reference.types.cast.Coercion;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the planner and the binder learn from resolution, which no result shows. */
class ResolutionTest {
  @Test
  void integersOfDifferentWidthsCompareWithoutACast() {
    Overload less = Operators.resolve("<", Type.INTEGER, Type.BIGINT);
    assertThat(less.parameters()).containsExactly(Type.INTEGER, Type.BIGINT);
    assertThat(less.comparison()).isEqualTo(ComparisonOperator.LESS);
  }

  @Test
  void anIntegerIsCastToCompareWithANumeric() {
    assertThat(Operators.resolve("=", Type.INTEGER, Type.NUMERIC).parameters())
        .containsExactly(Type.NUMERIC, Type.NUMERIC);
    assertThat(Casts.find(Type.INTEGER, Type.NUMERIC, Coercion.IMPLICIT).relabel()).isFalse();
  }

  @Test
  void varcharComparesAsTextThroughARelabel() {
    Type varchar = Type.named("varchar", List.of(10), false);
    assertThat(Operators.resolve("=", varchar, Type.UNKNOWN).parameters())
        .containsExactly(Type.TEXT, Type.TEXT);
    assertThat(Casts.find(varchar, Type.TEXT, Coercion.IMPLICIT).relabel()).isTrue();
  }

  @Test
  void equalityWithoutAnOrderCannotSearchABtree() {
    assertThat(Operators.resolve("=", Type.XID, Type.XID).comparison()).isNull();
  }

  @Test
  void whatDependsOnTheTimeZoneIsOnlyStable() {
    assertThat(Operators.resolve("||", Type.TEXT, Type.INTEGER).volatility())
        .isEqualTo(Volatility.IMMUTABLE);
    assertThat(Operators.resolve("||", Type.TEXT, Type.TIMESTAMPTZ).volatility())
        .isEqualTo(Volatility.STABLE);
    assertThat(Casts.find(Type.TIMESTAMPTZ, Type.DATE, Coercion.EXPLICIT).volatility())
        .isEqualTo(Volatility.STABLE);
  }

  @Test
  void choosesAmongTheCallersOverloads() {
    List<List<Type>> overloads =
        List.of(List.of(Type.BIGINT), List.of(Type.NUMERIC), List.of(Type.TEXT));

    assertThat(choose(overloads, Type.UNKNOWN)).containsExactly(Type.TEXT);
    assertThat(choose(overloads, Type.BIGINT)).containsExactly(Type.BIGINT);
    assertThat(choose(overloads, Type.BOOLEAN)).isNull();
    assertThatThrownBy(() -> choose(overloads, Type.INTEGER))
        .hasMessage("function f(integer) is not unique");
  }

  private static List<Type> choose(List<List<Type>> overloads, Type argument) {
    return Functions.choose("f", List.of(argument), overloads, parameters -> parameters);
  }

  @Test
  void anOverloadThatWeLackIsNotOneThatDoesNotExist() {
    assertThatThrownBy(() -> Functions.resolve("sin", List.of(Type.INTEGER)))
        .isInstanceOf(Unsupported.class);
    assertThatThrownBy(() -> Functions.resolve("sin", List.of(Type.TEXT)))
        .hasMessage("function sin(text) does not exist");
  }

  @Test
  void resultsThatCouldExhaustTheMachineAreRefused() {
    assertRefused("repeat", List.of(Type.TEXT, Type.INTEGER), "abc", 300_000_000L);
    assertRefused("lpad", List.of(Type.TEXT, Type.INTEGER), "a", 200_000_000L);
    assertRefused(
        "replace",
        List.of(Type.TEXT, Type.TEXT, Type.TEXT),
        "a".repeat(30_000),
        "a",
        "b".repeat(30_000));
    assertRefused(
        "power",
        List.of(Type.NUMERIC, Type.NUMERIC),
        BigDecimal.valueOf(7),
        BigDecimal.valueOf(100_000));
    assertRefused("regexp_like", List.of(Type.TEXT, Type.TEXT), "a".repeat(60), "^(.*a){20}b");
  }

  private static void assertRefused(String name, List<Type> types, Object... arguments) {
    Overload function = Functions.resolve(name, types);
    assertThatThrownBy(() -> function.call(arguments, new TestContext()))
        .isInstanceOf(Unsupported.class);
  }
}

package dev.isodiff.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.isodiff.scenario.Dialect;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineSpecTest {
  @Test
  void enginesKeepTheirOrderAndCountOnce() {
    assertThat(parse("mysql, Reference", "postgresql,mysql"))
        .containsExactly(
            new EngineSpec.Stock(Product.MYSQL),
            new EngineSpec.Reference(),
            new EngineSpec.Stock(Product.POSTGRES));
  }

  @ParameterizedTest
  @CsvSource({
    "postgres:16, POSTGRES, postgres:16",
    "mysql:8.0, MYSQL, mysql:8.0",
    "mariadb:11.4, MARIADB, mariadb:11.4",
    "mariadb, MARIADB, mariadb:11.4",
    "localhost:5000/library/postgres:17-alpine, POSTGRES, localhost:5000/library/postgres:17-alpine"
  })
  void anImageIsKnownByItsRepository(String word, Product product, String image) {
    assertThat(parse(word)).containsExactly(new EngineSpec.Image(word, product, image));
  }

  @Test
  void aCommaEndsAUrlOnlyBeforeAnotherEngine() {
    List<EngineSpec> specs =
        parse("a=jdbc:postgresql://one:1,postgres:2/db?password=x,y,mysql,b=jdbc:mariadb://m/");
    assertThat(specs).extracting(EngineSpec::id).containsExactly("a", "mysql", "b");
    assertThat(specs)
        .extracting(EngineSpec::dialect)
        .containsExactly(Dialect.POSTGRES, Dialect.MYSQL, Dialect.MYSQL);
    Endpoint first = ((EngineSpec.Url) specs.get(0)).endpoint();
    assertThat(first.url()).isEqualTo("jdbc:postgresql://one:1,postgres:2/db");
    assertThat(first.password()).contains("x,y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:mysql://h/db?user=u%40x&password=se%26cret&useSSL=false",
        "jdbc:mysql://h/db?useSSL=false&PASSWORD=se%26cret&user=u%40x",
        "jdbc:mariadb://u%40x:se%26cret@h/db?useSSL=false"
      })
  void theAccountLeavesTheUrl(String url) {
    Endpoint endpoint = Endpoint.parse(url);
    assertThat(endpoint.url()).isEqualTo("jdbc:mysql://h/db?useSSL=false");
    assertThat(endpoint.credentials()).isEqualTo(Map.of("user", "u@x", "password", "se&cret"));
    assertThat(endpoint.toString()).doesNotContain("cret");
  }

  @Test
  void anAtSignInAParameterIsNoAccount() {
    Endpoint endpoint = Endpoint.parse("jdbc:postgresql://h:1?user=me@corp&password=a@b");
    assertThat(endpoint.url()).isEqualTo("jdbc:postgresql://h:1");
    assertThat(endpoint.credentials()).isEqualTo(Map.of("user", "me@corp", "password", "a@b"));
  }

  @Test
  void aPasswordComesFromTheUrlThenTheEnginesVariableThenTheClients() {
    Map<String, String> variables =
        Map.of("ISODIFF_PASSWORD_MY_DB", "own", "PGPASSWORD", "pg", "MYSQL_PWD", "my");
    Endpoint bare = Endpoint.parse("jdbc:postgresql://h/db");
    assertThat(bare.withPasswordFrom(variables, "my-db").password()).contains("own");
    assertThat(bare.withPasswordFrom(variables, "other").password()).contains("pg");
    assertThat(Endpoint.parse("jdbc:mysql://h/").withPasswordFrom(variables, "other").password())
        .contains("my");
    assertThat(
            Endpoint.parse("jdbc:mysql://h/?password=url")
                .withPasswordFrom(variables, "my-db")
                .password())
        .contains("url");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "oracle | 'oracle' is not an engine",
        "redis:7 | is not an engine",
        "mysql, | '' is not an engine",
        "jdbc:mysql://h/?password=secret | needs a name",
        "postgres://u:secret@h/db | is not an engine",
        "x=postgres://u:secret@h/db | starts with jdbc:postgresql:",
        "x=jdbc:sqlite:secret | starts with jdbc:postgresql:",
        "x=jdbc:mysql://h/?password=secret%zz | as %25",
        "reference=jdbc:mysql://h/?password=secret | other than",
        "../x=jdbc:mysql://h/?password=secret | a word of letters",
        "mysql,mysql=jdbc:mysql://h/?password=secret | two engines are called"
      })
  void aMistakeIsNamedWithoutThePassword(String value, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(value))
        .withMessageContaining(message)
        .withMessageNotContaining("secret");
  }

  private static List<EngineSpec> parse(String... values) {
    return EngineSpec.parseAll(List.of(values));
  }
}

package dev.isodiff.provision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.testing.TestServers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineSpecTest {
  @Test
  void enginesKeepTheirOrderAndCountOnce() {
    assertThat(parse("mysql, Reference", "postgresql,mysql"))
        .extracting(EngineSpec::id)
        .containsExactly("mysql", "reference", "postgres");
  }

  @ParameterizedTest
  @CsvSource({
    "postgres:16, postgres, postgres:16",
    "mysql:8.0, mysql, mysql:8.0",
    "mariadb:11.4, mariadb, mariadb:11.4",
    "mariadb, mariadb, mariadb:11.4",
    "localhost:5000/library/postgres:17-alpine, postgres, localhost:5000/library/postgres:17-alpine"
  })
  void anImageIsKnownByItsRepository(String word, String family, String image) {
    EngineSpec.Managed spec = (EngineSpec.Managed) parse(word).get(0);
    assertThat(List.of(spec.id(), spec.family().id(), spec.image()))
        .containsExactly(word, family, image);
  }

  @ParameterizedTest
  @CsvSource({
    "postgres, 18.7", "postgres:18, 18.7", "postgres:16, 16.8", "postgres:16.8, 16.8",
        "postgres:14, 14.17",
    "mysql, 8.0.15", "mysql:8.0, 8.0.15", "mysql:8.0.15, 8.0.15", "mariadb, 11.4.5",
        "mariadb:11.4, 11.4.5",
    "postgres:16.9,", "postgres:14.1,", "postgres:17,", "postgres:16-alpine,", "postgres:latest,",
    "example.com/postgres:16,", "mysql:8,", "mysql:8.4,", "mariadb:11,"
  })
  void onlyTheVersionThatWasNamedIsEmbedded(String word, @Nullable String version) {
    EmbeddedChoice choice =
        EmbeddedChoice.of((EngineSpec.Managed) parse(word).get(0), TestServers.host());
    assertThat(choice.candidates())
        .extracting(EmbeddedServer::version)
        .isEqualTo(Stream.ofNullable(version).toList());
  }

  @Test
  void aCommaEndsAUrlOnlyBeforeAnotherEngine() {
    List<EngineSpec> specs =
        parse("a=jdbc:postgresql://one:1,postgres:2/db?password=x,y,mysql,b=jdbc:mariadb://m/");
    assertThat(specs).extracting(EngineSpec::id).containsExactly("a", "mysql", "b");
    assertThat(specs)
        .extracting(spec -> spec.family().id())
        .containsExactly("postgres", "mysql", "mariadb");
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
    Endpoint endpoint = EngineSpec.Url.parse("db", url).endpoint();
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
    assertThat(password("my-db=jdbc:postgresql://h/db", variables)).contains("own");
    assertThat(password("other=jdbc:postgresql://h/db", variables)).contains("pg");
    assertThat(password("other=jdbc:mysql://h/", variables)).contains("my");
    assertThat(password("other=jdbc:mariadb://h/", variables)).contains("my");
    assertThat(password("my-db=jdbc:mysql://h/?password=url", variables)).contains("url");
  }

  /** Providing a server by URL does not connect to it. */
  private static Optional<String> password(String engine, Map<String, String> variables) {
    Provisioner provisioner = new Provisioner(ServerMode.AUTO, new Host(variables, message -> {}));
    return provisioner.start(parse(engine).get(0)).orElseThrow().endpoint().password();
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

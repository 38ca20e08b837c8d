package dev.isodiff.provision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.isodiff.engine.Engine;
import dev.isodiff.engine.EngineException;
import dev.isodiff.provision.url.Endpoint;
import dev.isodiff.provision.url.Server;
import dev.isodiff.run.Runner;
import dev.isodiff.run.Trace;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.load.Catalogue;
import dev.isodiff.testing.Differences;
import dev.isodiff.testing.TestEngines;
import dev.isodiff.testing.TestServer;
import dev.isodiff.testing.TestServers;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds our servers against the same binaries started with default settings. */
class DefaultSettingsTest {
  /** Every setting that may differ. None may change locks, visibility or the SQL that is valid. */
  private static final Set<String> POSTGRES_MAY_DIFFER =
      words(
          """
          port data_directory config_file hba_file ident_file
          fsync full_page_writes wal_writer_flush_after
          autovacuum_naptime autovacuum_vacuum_threshold autovacuum_analyze_threshold
          max_connections max_prepared_transactions io_max_concurrency num_os_semaphores
          shared_memory_size shared_memory_size_in_huge_pages
          dynamic_shared_memory_type log_min_messages
          """);

  private static final Set<String> MYSQL_MAY_DIFFER =
      words(
          """
          port report_port datadir tmpdir slave_load_tmpdir init_file pid_file
          general_log_file slow_query_log_file
          log_bin_basename log_bin_index relay_log_basename relay_log_index
          innodb_doublewrite innodb_flush_log_at_trx_commit innodb_flush_method
          innodb_log_file_size innodb_use_native_aio
          sync_binlog max_binlog_size binlog_expire_logs_seconds
          max_connections back_log host_cache_size thread_cache_size
          default_authentication_plugin have_openssl have_ssl ssl_ca ssl_cert ssl_key
          time_zone
          """);

  private static final Set<String> MARIADB_MAY_DIFFER =
      words(
          """
          port report_port datadir tmpdir slave_load_tmpdir init_file pid_file aria_log_dir_path
          server_uid wsrep_data_home_dir max_relay_log_size
          innodb_doublewrite innodb_flush_log_at_trx_commit innodb_log_file_size
          innodb_use_native_aio max_binlog_size binlog_expire_logs_seconds expire_logs_days
          max_connections back_log host_cache_size thread_cache_size
          have_ssl time_zone
          """);

  /** Its loser is picked at random. */
  private static final String RACE = "three-inserters-rollback";

  private static Server postgres;
  private static Server mysql;

  @BeforeAll
  static void start() {
    postgres = TestServers.startUntuned("postgres");
    // The X Plugin would listen on a fixed port of every address.
    mysql = TestServers.startUntuned("mysql", "--mysqlx=OFF");
  }

  @AfterAll
  static void stop() {
    postgres.close();
    mysql.close();
  }

  @Test
  void postgresDiffersOnlyInSettingsThatNoResultDependsOn() throws SQLException {
    String query = "SELECT name || '=' || setting FROM pg_settings";
    assertThat(differing(postgres, TestServers.postgres(), query))
        .contains("fsync")
        .isSubsetOf(POSTGRES_MAY_DIFFER);
  }

  @Test
  void mysqlDiffersOnlyInSettingsThatNoResultDependsOn() throws SQLException {
    String query =
        "SELECT concat_ws('=', variable_name, variable_value) FROM performance_schema.global_variables";
    assertThat(differing(mysql, TestServers.mysql(), query))
        .contains("sync_binlog")
        .isSubsetOf(MYSQL_MAY_DIFFER);
  }

  @Test
  void mariadbDiffersOnlyInSettingsThatNoResultDependsOn() throws SQLException {
    String query =
        "SELECT concat_ws('=', lower(variable_name), variable_value) FROM information_schema.global_variables";
    try (Server mariadb = TestServers.startUntuned("mariadb")) {
      assertThat(differing(mariadb, TestServers.embedded("mariadb"), query))
          .contains("innodb_flush_log_at_trx_commit")
          .isSubsetOf(MARIADB_MAY_DIFFER);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void theCatalogueRunsAlikeOnBoth(String id) {
    Engine ours = TestEngines.named(id);
    Server plain = id.equals("postgres") ? postgres : mysql;
    try (Engine theirs = TestEngines.connect("default", plain.endpoint())) {
      assertThat(theirs.warnings()).as("a default setting is nothing to warn of").isEmpty();
      for (Scenario scenario : Catalogue.scenarios()) {
        for (Level level : levelsToCompare(scenario, ours)) {
          Trace.Ran one = (Trace.Ran) Runner.run(ours, scenario.script(), level);
          Trace.Ran other = (Trace.Ran) Runner.run(theirs, scenario.script(), level);
          assertThat(
                  Differences.between(scenario.script(), level, ours, one, theirs, other)
                      .variations())
              .as("%s at %s", scenario.name(), level.id())
              .isEmpty();
        }
      }
    }
  }

  /** Offering only what 8.0.15 cannot use fails as Java 25 does, whichever Java runs the test. */
  @Test
  void aRefusedTlsHandshakeNamesItsRemedies() {
    Endpoint plain = mysql.endpoint();
    String url =
        plain
            .url()
            .replace(
                "sslMode=DISABLED",
                "sslMode=REQUIRED&tlsCiphersuites=TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256");
    assertThatThrownBy(
            () -> TestEngines.connect("tls", new Endpoint(url, plain.user(), plain.password())))
        .isInstanceOf(EngineException.class)
        .hasMessageContainingAll("jdk.tls.disabledAlgorithms", "sslMode=DISABLED");
  }

  private static List<Level> levelsToCompare(Scenario scenario, Engine engine) {
    return switch (scenario.description().topic()) {
      case "anomalies" -> engine.info().distinctLevels();
      case "migration" -> scenario.name().equals(RACE) ? List.of() : List.of(scenario.level());
      default -> List.of();
    };
  }

  private static List<String> differing(Server plain, TestServer ours, String query)
      throws SQLException {
    List<String> settings = new ArrayList<>(new TestServer(plain.endpoint()).column(query));
    settings.removeAll(ours.column(query));
    return settings.stream().map(setting -> setting.split("=", 2)[0]).toList();
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}

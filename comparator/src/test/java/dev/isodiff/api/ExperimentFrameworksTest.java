package dev.isodiff.api;

import static dev.isodiff.api.ExperimentTest.experiment;
import static dev.isodiff.api.ExperimentTest.twice;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.util.List;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Applications on Spring's transaction manager above a pool, and on Hibernate. */
class ExperimentFrameworksTest {
  @Entity(name = "plain_item")
  static class PlainItem {
    @Id int id;
    int stock;
  }

  @Entity(name = "item")
  static class Item {
    @Id int id;
    int stock;
    @Version int version;
  }

  private static SessionFactory hibernate(DataSource db, Class<?>... entities) {
    Configuration configuration =
        new Configuration().setProperty("hibernate.hbm2ddl.auto", "create-only");
    configuration.getProperties().put("hibernate.connection.datasource", db);
    return configuration.addAnnotatedClasses(entities).buildSessionFactory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void springAboveAPoolHasAWriteSkewUnlessSerializable(String server) throws Exception {
    try (Experiment experiment = experiment(server, "repeatable-read");
        HikariDataSource pool = new HikariDataSource()) {
      pool.setDataSource(experiment.dataSource());
      pool.setMaximumPoolSize(3);
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      TransactionTemplate transactions =
          new TransactionTemplate(new DataSourceTransactionManager(pool));
      jdbc.execute("CREATE TABLE doctor (id int PRIMARY KEY, on_call boolean)");
      jdbc.execute("INSERT INTO doctor VALUES (1, true), (2, true)");
      Callable<Integer> onCall =
          () -> jdbc.queryForObject("SELECT count(*) FROM doctor WHERE on_call", Integer.class);
      for (int id : List.of(1, 2)) {
        experiment.session(
            "D" + id,
            () ->
                transactions.execute(
                    status ->
                        jdbc.queryForList("SELECT id FROM doctor WHERE on_call").size() > 1
                            && jdbc.update("UPDATE doctor SET on_call = false WHERE id = ?", id)
                                == 1));
      }
      experiment.invariant(() -> onCall.call() > 0);
      assertThat(experiment.explore().toString())
          .contains("breaks the invariant", "ExperimentFrameworksTest.java:");

      transactions.setIsolationLevel(TransactionDefinition.ISOLATION_SERIALIZABLE);
      experiment.explore().assertSafe();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mysql"})
  void hibernateLosesAnUpdateWithoutAVersion(String server) throws Exception {
    try (Experiment experiment = experiment(server, "read-committed");
        SessionFactory orm = hibernate(experiment.dataSource(), PlainItem.class, Item.class)) {
      Sql.run(
          experiment.dataSource(),
          "INSERT INTO plain_item (id, stock) VALUES (1, 5)",
          "INSERT INTO item (id, stock, version) VALUES (1, 5, 0)");
      Exploration plain =
          twice(
              experiment, () -> orm.fromTransaction(it -> it.find(PlainItem.class, 1).stock-- > 0));
      assertThat(plain.toString()).contains("Not safe", "plain_item now has (id=1, stock=4)");
      twice(experiment, () -> orm.fromTransaction(it -> it.find(Item.class, 1).stock-- > 0))
          .assertSafe();
    }
  }
}

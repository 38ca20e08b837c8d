package dev.isodiff.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.scenario.Dialect;
import java.net.URLDecoder;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a server listens, and the account to use there.
 *
 * @param url without the account, since drivers quote a URL in their errors
 */
public record Endpoint(String url, Optional<String> user, Optional<String> password) {
  private static final String POSTGRES_SCHEME = "jdbc:postgresql:";
  private static final String MYSQL_SCHEME = "jdbc:mysql:";
  private static final Pattern ACCOUNT_BEFORE_HOST =
      Pattern.compile("([^/]*//)([^/:@]*)(?::([^/]*))?@(.*)");

  /** A server that we have just started. */
  static Endpoint of(Product product, String host, int port, String password) {
    String address = "//" + host + ":" + port + "/";
    return switch (product.dialect()) {
      case POSTGRES ->
          new Endpoint(
              POSTGRES_SCHEME + address + "postgres?sslmode=disable",
              Optional.of("postgres"),
              Optional.of(password));
      case MYSQL ->
          new Endpoint(
              MYSQL_SCHEME + address + "?sslMode=DISABLED&allowPublicKeyRetrieval=true",
              Optional.of("root"),
              Optional.of(password));
    };
  }

  /**
   * Takes the account out of a user's URL. MariaDB is reached through MySQL's driver.
   *
   * @throws IllegalArgumentException with a message that does not quote the URL
   */
  public static Endpoint parse(String text) {
    String[] parts = text.replaceFirst("^jdbc:mariadb:", MYSQL_SCHEME).split("\\?", 2);
    String address = parts[0];
    if (!address.startsWith(POSTGRES_SCHEME) && !address.startsWith(MYSQL_SCHEME)) {
      throw new IllegalArgumentException(
          "a URL starts with jdbc:postgresql:, jdbc:mysql: or jdbc:mariadb:");
    }
    Optional<String> user = Optional.empty();
    Optional<String> password = Optional.empty();
    Matcher account = ACCOUNT_BEFORE_HOST.matcher(address);
    if (account.matches()) {
      address = account.group(1) + account.group(4);
      user = Optional.of(decode(account.group(2)));
      password = Optional.ofNullable(account.group(3)).map(Endpoint::decode);
    }
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (String parameter : parts.length == 2 ? parts[1].split("&") : new String[0]) {
      String[] pair = parameter.split("=", 2);
      String value = pair.length == 2 ? pair[1] : "";
      switch (pair[0].toLowerCase(Locale.ROOT)) {
        case "user" -> user = Optional.of(decode(value));
        case "password" -> password = Optional.of(decode(value));
        default -> query.add(parameter);
      }
    }
    return new Endpoint(address + query, user, password);
  }

  private static String decode(String value) {
    try {
      return URLDecoder.decode(value, UTF_8);
    } catch (IllegalArgumentException e) {
      // Not chained: the decoder's message quotes a part of the password.
      throw new IllegalArgumentException("write a % in a URL's user or password as %25");
    }
  }

  /** The variable that holds the password of the engine with that name. */
  public static String passwordVariable(String id) {
    return "ISODIFF_PASSWORD_" + id.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
  }

  /** Takes a missing password from the engine's own variable, else from its client's usual one. */
  public Endpoint withPasswordFrom(Map<String, String> environment, String id) {
    String usual = dialect() == Dialect.POSTGRES ? "PGPASSWORD" : "MYSQL_PWD";
    return new Endpoint(
        url,
        user,
        password
            .or(() -> Optional.ofNullable(environment.get(passwordVariable(id))))
            .or(() -> Optional.ofNullable(environment.get(usual))));
  }

  public Dialect dialect() {
    return url.startsWith(POSTGRES_SCHEME) ? Dialect.POSTGRES : Dialect.MYSQL;
  }

  /** The account, as a JDBC driver takes it. */
  public Properties credentials() {
    Properties properties = new Properties();
    user.ifPresent(value -> properties.setProperty("user", value));
    password.ifPresent(value -> properties.setProperty("password", value));
    return properties;
  }

  /** Tries to log in once, and says why that failed. Empty if the server answers. */
  Optional<String> refusal() {
    Properties properties = credentials();
    // What holds the port may never speak. One driver counts in seconds, the other in milliseconds.
    properties.setProperty(
        "socketTimeout",
        switch (dialect()) {
          case POSTGRES -> "5";
          case MYSQL -> "5000";
        });
    try {
      DriverManager.getConnection(url, properties).close();
      return Optional.empty();
    } catch (SQLException notYet) {
      Throwable reason = notYet;
      while (reason.getCause() != null) {
        reason = reason.getCause();
      }
      return Optional.of(String.valueOf(reason.getMessage()));
    }
  }

  @Override
  public String toString() {
    return Passwords.hideInUrl(url);
  }
}

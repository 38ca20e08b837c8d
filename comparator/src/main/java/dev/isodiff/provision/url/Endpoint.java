package dev.isodiff.provision.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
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
  private static final Pattern ACCOUNT_BEFORE_HOST =
      Pattern.compile("([^/]*//)([^/:@]*)(?::([^/]*))?@(.*)");

  /**
   * Takes the account out of a URL.
   *
   * @throws IllegalArgumentException with a message that does not quote the URL
   */
  public static Endpoint parse(String text) {
    String[] parts = text.split("\\?", 2);
    String address = parts[0];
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

  /**
   * Takes a missing password from the environment.
   *
   * @param id the engine's name, whose {@link #passwordVariable} comes first
   * @param clientVariable the one that the database's own client reads
   */
  public Endpoint withPasswordFrom(
      Map<String, String> environment, String id, String clientVariable) {
    return new Endpoint(
        url,
        user,
        password
            .or(() -> Optional.ofNullable(environment.get(passwordVariable(id))))
            .or(() -> Optional.ofNullable(environment.get(clientVariable))));
  }

  /** The account, as a JDBC driver takes it. */
  public Properties credentials() {
    Properties properties = new Properties();
    user.ifPresent(value -> properties.setProperty("user", value));
    password.ifPresent(value -> properties.setProperty("password", value));
    return properties;
  }

  @Override
  public String toString() {
    return Passwords.hideInUrl(url);
  }
}

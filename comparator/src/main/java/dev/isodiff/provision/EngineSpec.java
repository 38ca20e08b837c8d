package dev.isodiff.provision;

import dev.isodiff.family.BuiltInFamily;
import dev.isodiff.family.Family;
import dev.isodiff.family.ServerFamily;
import dev.isodiff.provision.url.Endpoint;
import java.util.List;
import java.util.Optional;

/** One engine as the user named it, before anything has started. */
public sealed interface EngineSpec {
  /** The engine's name in reports. It never holds a password. */
  String id();

  Family family();

  /**
   * Reads the values of {@code --engine}. An engine that is named twice counts once.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  static List<EngineSpec> parseAll(List<String> values) {
    return EngineSpecParser.parseAll(values);
  }

  /** An engine that runs inside isodiff. */
  record BuiltIn(BuiltInFamily family) implements EngineSpec {
    @Override
    public String id() {
      return family.id();
    }
  }

  /**
   * A server that isodiff starts and stops, in a container or embedded.
   *
   * @param namedImage such as {@code postgres:16}; empty if the user named only the family
   */
  record Managed(ServerFamily family, Optional<String> namedImage) implements EngineSpec {
    @Override
    public String id() {
      return namedImage.orElse(family.id());
    }

    String image() {
      return namedImage.orElse(family.provisioning().image().defaultName());
    }
  }

  /** A server that is running already. */
  record Url(String id, ServerFamily family, Endpoint endpoint) implements EngineSpec {
    /**
     * Reads a JDBC URL, which may hold the account.
     *
     * @throws IllegalArgumentException if no family has such URLs; the message does not quote it
     */
    public static Url parse(String id, String url) {
      return EngineSpecParser.url(id, url);
    }
  }
}

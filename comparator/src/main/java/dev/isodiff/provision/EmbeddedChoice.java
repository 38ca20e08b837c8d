package dev.isodiff.provision;

import static java.util.stream.Collectors.joining;

import dev.isodiff.provision.embedded.EmbeddedServer;
import dev.isodiff.provision.host.Host;
import java.util.List;

/**
 * The embedded servers that may stand for what the user named.
 *
 * @param offered all that the family has on this machine, the preferred one first
 */
record EmbeddedChoice(EngineSpec.Managed spec, List<EmbeddedServer> offered) {
  static EmbeddedChoice of(EngineSpec.Managed spec, Host host) {
    return new EmbeddedChoice(spec, spec.family().provisioning().embeddedServers(host));
  }

  /**
   * The servers to try, in order. An image is matched only if it is the official one and its tag is
   * a server's release series or full version. Any other, such as {@code postgres:16-alpine} or one
   * from a private registry, may hold something else.
   */
  List<EmbeddedServer> candidates() {
    if (spec.namedImage().isPresent()) {
      return offered.stream()
          .filter(
              server ->
                  List.of(image(server.series()), image(server.version())).contains(spec.image()))
          .toList();
    }
    // The older series are there for those who ask for them, and are no fallback.
    int installed =
        (int) offered.stream().takeWhile(server -> server.installedProgram().isPresent()).count();
    return offered.stream().limit(installed + 1L).toList();
  }

  /** For when there is no candidate. */
  String whyNone() {
    if (offered.isEmpty()) {
      return "there is no embedded %s for %s; use Docker or a JDBC URL"
          .formatted(spec.family().product(), Host.platform());
    }
    return "no embedded server matches %s; without Docker there is %s"
        .formatted(
            spec.image(),
            offered.stream()
                .map(server -> image(server.version()))
                .distinct()
                .collect(joining(", ")));
  }

  /** The server's name in messages. */
  String describe(EmbeddedServer server) {
    return "embedded %s %s%s"
        .formatted(
            spec.family().product(),
            server.version(),
            server.installedProgram().map(program -> " from " + program).orElse(""));
  }

  private String image(String tag) {
    return spec.family().provisioning().image().repository() + ":" + tag;
  }
}

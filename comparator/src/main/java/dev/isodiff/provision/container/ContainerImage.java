package dev.isodiff.provision.container;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How to run a family's official Docker image, or any image that takes the same settings.
 *
 * @param repository the official image's name, without a tag
 * @param defaultTag the version that runs if the user names none
 * @param port on which the server listens inside the container
 * @param passwordVariable the variable from which the image takes the administrator's password
 * @param environment the container's other variables
 * @param options the server's command-line options
 * @param listening found in the log once the port is open. Images first run a server without a port
 *     to initialise the data, and the log of that one must not match.
 */
public record ContainerImage(
    String repository,
    String defaultTag,
    int port,
    String passwordVariable,
    Map<String, String> environment,
    List<String> options,
    Pattern listening) {
  public ContainerImage withOptions(List<String> others) {
    return new ContainerImage(
        repository, defaultTag, port, passwordVariable, environment, others, listening);
  }

  public String defaultName() {
    return repository + ":" + defaultTag;
  }
}

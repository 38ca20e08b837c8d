/**
 * Provides the engines that the user asked for. A server that isodiff starts listens on loopback
 * only, has a random password, and is gone when the JVM is, however that ends.
 *
 * <pre>
 * -e postgres      ─┐               ┌─ container/  Docker              ─┐
 * -e mariadb:11.4  ─┼─ Provisioner ─┼─ embedded/   a child process     ─┼─▶ Endpoint ─▶ Engine
 * -e ci=jdbc:...   ─┘               └─ url/        the user's server   ─┘
 * </pre>
 *
 * <p>No class here knows a family of databases by name. Each family describes its image, its
 * binaries and its URLs in a {@link dev.isodiff.family.Provisioning}. What happens once a server
 * answers is left to the engine.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.provision;

import org.apiguardian.api.API;

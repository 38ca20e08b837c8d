/**
 * Provides the engines that the user asked for. A server that we start listens on loopback, has a
 * random password and is gone when the JVM is, however that ends.
 *
 * <pre>
 * -e postgres      ─┐               ┌─ container (Testcontainers) ─┐
 * -e mariadb:11.4  ─┼─ Provisioner ─┼─ embedded binaries          ─┼─▶ Endpoint ─▶ Engine
 * -e ci=jdbc:...   ─┘               └─ the user's own server      ─┘
 * </pre>
 *
 * <p>It leaves out everything that happens once a server answers: that is the engine's business.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.server;

import org.apiguardian.api.API;

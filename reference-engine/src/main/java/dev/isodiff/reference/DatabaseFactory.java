package dev.isodiff.reference;

import java.util.ServiceLoader;

/**
 * Makes databases for the static methods of {@link Database}. The implementation registers itself
 * as a service, as a JDBC driver does, so that this package names nothing below it.
 */
public interface DatabaseFactory {
  DatabaseFactory INSTALLED =
      ServiceLoader.load(DatabaseFactory.class, DatabaseFactory.class.getClassLoader())
          .findFirst()
          .orElseThrow();

  /** See {@link Database#create(long)}. */
  Database create(long firstTransactionId);

  /** See {@link Database#variant}. */
  Database variant(int number);
}

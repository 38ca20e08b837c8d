package dev.isodiff.reference;

/** Makes databases for the static methods of {@link Database}. */
public interface DatabaseFactory {
  DatabaseFactory INSTALLED = load();

  /** See {@link Database#create(long)}. */
  Database create(long firstTransactionId);

  /** See {@link Database#variant}. */
  Database variant(int number);

  /**
   * The implementation depends on this package, so it is found by name, which avoids a cycle. A
   * {@code ServiceLoader} would open every jar on the class path, and slow each command's start.
   */
  private static DatabaseFactory load() {
    try {
      return Class.forName("dev.isodiff.reference.driver.LocalDatabaseFactory")
          .asSubclass(DatabaseFactory.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the reference engine has no implementation", e);
    }
  }
}

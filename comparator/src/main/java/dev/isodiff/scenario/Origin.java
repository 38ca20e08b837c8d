package dev.isodiff.scenario;

/** Who wrote a statement. That decides whether an error is the engine's answer to the user. */
public sealed interface Origin {
  Origin WRITTEN = new Written();

  /** The user wrote it for this engine. */
  record Written() implements Origin {}

  /**
   * It comes from another dialect, so an error in its wording is the translation's.
   *
   * @param schemaMayChange whether a step could be why an object is missing, or already there
   */
  record Translated(boolean schemaMayChange) implements Origin {}

  /**
   * It could not be translated, and must not be sent: the engine might read it in another sense.
   */
  record Untranslatable(String reason) implements Origin {}
}

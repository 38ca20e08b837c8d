package dev.isodiff.scenario;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The isolation level that a run gives each session as its default, weakest first. */
public enum Level {
  /** Whatever the engine itself defaults to. */
  DEFAULT("default"),
  READ_UNCOMMITTED("read-uncommitted", "ru"),
  READ_COMMITTED("read-committed", "rc"),
  REPEATABLE_READ("repeatable-read", "rr"),
  SERIALIZABLE("serializable", "ser");

  private final String id;
  private final String abbreviation;

  Level(String id) {
    this(id, id);
  }

  Level(String id, String abbreviation) {
    this.id = id;
    this.abbreviation = abbreviation;
  }

  /**
   * Reads {@code repeatable-read}, {@code REPEATABLE READ}, {@code repeatable_read} or {@code RR}.
   */
  public static Optional<Level> parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT).replaceAll("[\\h_-]+", "-");
    return Arrays.stream(values())
        .filter(level -> level.id.equals(word) || level.abbreviation.equals(word))
        .findFirst();
  }

  /** The spelling on the command line and in JSON. */
  public String id() {
    return id;
  }

  /** The spelling in a sentence and, except for {@link #DEFAULT}, in SQL. */
  public String words() {
    return id.replace('-', ' ');
  }

  /** This level by its name, on an engine whose own level is that one. */
  public Level resolve(Level enginesOwn) {
    return this == DEFAULT ? enginesOwn : this;
  }
}

package dev.isodiff.engine.namespace;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.namespace.Mention.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The namespaces that a whole script makes its own, and those that it only names. */
public final class Namespaces {
  /**
   * A namespace of the script's own.
   *
   * @param presumed whether the script takes it to be there already
   * @param permanent whether the script neither creates nor drops it
   */
  record Own(String name, boolean presumed, boolean permanent) {}

  private static final Set<String> MYSQL_CATALOGS =
      Set.of("information_schema", "performance_schema", "sys");

  private static final Pattern CLAIM_IN_TEXT =
      Pattern.compile(
          "(?i)\\b(create|drop|alter)\\s+(database|schema)\\b|\\bsearch_path\\s*(=|to\\b)|^\\s*use\\s+\\S*$");
  private static final Pattern DATABASE_IN_TEXT =
      Pattern.compile("(?i)\\b(alter|on|in)\\s+database\\s+\"?\\w");

  final ScratchKind kind;
  private final List<Reading> readings;
  private final int setupSize;

  /** By {@link #key}, in the order of their first claims. */
  private final Map<String, Own> own = new LinkedHashMap<>();

  private Namespaces(ScratchKind kind, List<String> setup, List<String> statements) {
    this.kind = kind;
    setupSize = setup.size();
    readings =
        Stream.concat(setup.stream(), statements.stream())
            .map(sql -> Reading.of(sql, kind))
            .toList();
    mentions().filter(it -> it.role().claims() && !isBuiltIn(it.name())).forEach(this::claim);
  }

  /** Reads all that a run may send. */
  public static Namespaces of(ScratchKind kind, List<String> setup, List<String> statements) {
    return new Namespaces(kind, setup, statements);
  }

  private void claim(Mention mention) {
    Own known = own.getOrDefault(key(mention.name()), new Own(mention.name(), true, true));
    boolean decides =
        known.permanent() && (mention.role() == Role.CREATES || mention.role() == Role.DROPS);
    own.put(
        key(mention.name()),
        decides ? new Own(known.name(), mention.role() == Role.DROPS, false) : known);
  }

  private Stream<Mention> mentions() {
    return readings.stream().flatMap(reading -> reading.mentions.stream());
  }

  /**
   * Whether MySQL tells {@code Shop} from {@code shop} depends on the server, so both are meant.
   */
  String key(String name) {
    return kind == ScratchKind.MYSQL_DATABASE ? name.toLowerCase(Locale.ROOT) : name;
  }

  private boolean isCatalog(String name) {
    return kind == ScratchKind.MYSQL_DATABASE
        ? MYSQL_CATALOGS.contains(key(name))
        : name.startsWith("pg_") || name.equals("information_schema");
  }

  /** Whether it means the default schema of PostgreSQL, which the scratch space always provides. */
  boolean isPublic(String name) {
    return kind != ScratchKind.MYSQL_DATABASE && (name.equals("public") || name.equals("$user"));
  }

  private boolean isBuiltIn(String name) {
    return name.isEmpty() || isCatalog(name) || isPublic(name);
  }

  Collection<Own> own() {
    return own.values();
  }

  /** Whether the script has a namespace of its own, besides the default. */
  public boolean hasOwn() {
    return !own.isEmpty();
  }

  /** Whether a name in the script needs replacing. */
  boolean needsStandIns() {
    return database().isPresent()
        || kind == ScratchKind.POSTGRES_SCHEMA
        || (kind.sharesNamespaces() && hasOwn());
  }

  boolean computesSql() {
    return readings.stream().anyMatch(reading -> reading.computesSql);
  }

  /** The script's name for the scratch database of PostgreSQL. */
  Optional<String> database() {
    return mentions().filter(Namespaces::isDatabase).map(Mention::name).findFirst();
  }

  /** Whether it may give the database settings, which only a new connection has. */
  public boolean altersDatabase() {
    return mentions().anyMatch(mention -> mention.role() == Role.DATABASE);
  }

  private static boolean isDatabase(Mention mention) {
    return mention.role() == Role.DATABASE || mention.role() == Role.DATABASE_STATEMENT;
  }

  /** Those of its own that the set-up selects last, with USE or in a search path. */
  List<String> selectedBySetup() {
    List<String> selected = List.of();
    for (Reading reading : readings.subList(0, setupSize)) {
      List<String> names =
          reading.mentions.stream()
              .filter(
                  it -> it.role() == Role.SELECTS && !isCatalog(it.name()) && !it.name().isEmpty())
              .map(Mention::name)
              .toList();
      selected = names.isEmpty() ? selected : names;
    }
    if (kind == ScratchKind.MYSQL_DATABASE && selected.size() > 1) {
      return List.of(selected.get(selected.size() - 1));
    }
    return selected.stream().filter(name -> !isPublic(name)).toList();
  }

  /**
   * Refuses a script that scratch space cannot hold.
   *
   * @throws SetupRefusedException whose index goes on from the set-up into the other statements
   */
  public void requireConfinable() throws SetupRefusedException {
    boolean computesSql = computesSql();
    Optional<String> database = database();
    for (int index = 0; index < readings.size(); index++) {
      Reading reading = readings.get(index);
      List<String> obstacles = new ArrayList<>(reading.obstacles);
      for (Mention mention : reading.mentions) {
        obstacleIn(mention, index < setupSize, database).ifPresent(obstacles::add);
      }
      if (computesSql && reading.fragments.stream().anyMatch(this::couldLeadOut)) {
        obstacles.add("SQL that is put together at run time and may name a database or schema");
      }
      if (!obstacles.isEmpty()) {
        String remedy =
            kind == ScratchKind.POSTGRES_SCHEMA
                ? ". With CREATEDB, the account gets a scratch database, which can hold more"
                : "";
        throw new SetupRefusedException(
            index,
            new Result.Unsupported(
                obstacles.get(0)
                    + ", since it could reach beyond the scratch space; nothing was run"
                    + remedy));
      }
    }
  }

  private Optional<String> obstacleIn(Mention mention, boolean inSetup, Optional<String> database) {
    if (mention.role() == Role.DATABASE_STATEMENT && !inSetup) {
      return Optional.of("CREATE DATABASE or DROP DATABASE in a step");
    }
    if (isDatabase(mention) && !database.equals(Optional.of(mention.name()))) {
      return Optional.of("a second database, " + mention.name());
    }
    if (!mention.role().claims() || !kind.sharesNamespaces() || !isCatalog(mention.name())) {
      return Optional.empty();
    }
    // Unlike the other catalogs, sys takes tables.
    boolean harmless =
        kind == ScratchKind.MYSQL_DATABASE
            ? mention.role() == Role.SELECTS && !key(mention.name()).equals("sys")
            : mention.role() == Role.SELECTS || mention.role() == Role.ALTERS;
    return harmless
        ? Optional.empty()
        : Optional.of("selecting or changing the server's own " + mention.name());
  }

  private boolean couldLeadOut(String fragment) {
    if (!kind.sharesNamespaces()) {
      return DATABASE_IN_TEXT.matcher(fragment).find();
    }
    return CLAIM_IN_TEXT.matcher(fragment).find()
        || isOwn(fragment)
        || Reading.of(fragment, kind).mentions.stream().anyMatch(it -> isOwn(it.name()));
  }

  private boolean isOwn(String name) {
    return isPublic(name) || own.containsKey(key(name));
  }

  /** What the script names in namespaces that are not its own, by namespace. They may not exist. */
  public SortedMap<String, SortedSet<String>> namedOutside() {
    SortedMap<String, SortedSet<String>> named = new TreeMap<>();
    mentions()
        .filter(it -> it.role() == Role.QUALIFIES && kind.sharesNamespaces())
        .filter(it -> !isOwn(it.name()) && !isCatalog(it.name()))
        .forEach(
            it -> named.computeIfAbsent(it.name(), unused -> new TreeSet<>()).add(it.member()));
    return named;
  }

  /**
   * The kinds of statement in the script that change the whole server, such as {@code SET GLOBAL}.
   */
  public List<String> serverChanges() {
    return readings.stream().flatMap(reading -> reading.serverChanges.stream()).distinct().toList();
  }

  /** The database of PostgreSQL that the script creates with options, which are not applied. */
  public Optional<String> databaseWithOptions() {
    return mentions()
        .filter(it -> it.role() == Role.DATABASE_STATEMENT && !it.member().isEmpty())
        .map(Mention::name)
        .findFirst();
  }
}

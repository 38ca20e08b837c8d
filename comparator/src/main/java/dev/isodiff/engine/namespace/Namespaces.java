package dev.isodiff.engine.namespace;

import dev.isodiff.engine.Result;
import dev.isodiff.engine.SetupRefusedException;
import dev.isodiff.engine.namespace.NameReference.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private static final Pattern CLAIM_IN_TEXT =
      Pattern.compile(
          "(?i)\\b(create|drop|alter)\\s+(database|schema)\\b|\\bsearch_path\\s*(=|to\\b)|^\\s*use\\s+\\S*$");
  private static final Pattern DATABASE_IN_TEXT =
      Pattern.compile("(?i)\\b(alter|on|in)\\s+database\\s+\"?\\w");

  final NamespaceRules rules;
  private final List<NamespaceUses> requests;
  private final int setupSize;
  private final List<NameReference> references;

  /** By {@link NamespaceRules#key}, in the order of their first claims. */
  private final Map<String, Own> own = new LinkedHashMap<>();

  private Namespaces(NamespaceRules rules, List<NamespaceUses> requests, int setupSize) {
    this.rules = rules;
    this.requests = requests;
    this.setupSize = setupSize;
    references = requests.stream().flatMap(uses -> uses.references.stream()).toList();
    references().filter(it -> it.role().claims() && !isBuiltIn(it.name())).forEach(this::claim);
  }

  /** Reads all that a run may send. */
  public static Namespaces of(NamespaceRules rules, List<String> setup, List<String> statements) {
    Map<String, NamespaceUses> read = new HashMap<>();
    List<NamespaceUses> requests =
        setup.stream()
            .map(sql -> read.computeIfAbsent(sql, unused -> NamespaceUses.of(sql, rules)))
            .toList();
    return new Namespaces(rules, requests, setup.size()).with(statements);
  }

  /** The same set-up with those statements after it, without reading it again. */
  public Namespaces with(List<String> statements) {
    Stream<NamespaceUses> further = statements.stream().map(sql -> NamespaceUses.of(sql, rules));
    return new Namespaces(
        rules, Stream.concat(requests.stream().limit(setupSize), further).toList(), setupSize);
  }

  private void claim(NameReference reference) {
    Own known =
        own.getOrDefault(rules.key(reference.name()), new Own(reference.name(), true, true));
    boolean decides =
        known.permanent() && (reference.role() == Role.CREATES || reference.role() == Role.DROPS);
    own.put(
        rules.key(reference.name()),
        decides ? new Own(known.name(), reference.role() == Role.DROPS, false) : known);
  }

  private Stream<NameReference> references() {
    return references.stream();
  }

  private boolean isBuiltIn(String name) {
    return name.isEmpty() || rules.isCatalog(name) || rules.isDefault(name);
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
        || rules.replacedDefault().isPresent()
        || (rules.sharesNamespaces() && hasOwn());
  }

  boolean computesSql() {
    return requests.stream().anyMatch(uses -> uses.computesSql);
  }

  /** The script's name for the scratch database, where databases hold namespaces. */
  Optional<String> database() {
    return references().filter(Namespaces::isDatabase).map(NameReference::name).findFirst();
  }

  /** Whether it may give the database settings, which only a new connection has. */
  public boolean altersDatabase() {
    return references().anyMatch(reference -> reference.role() == Role.DATABASE);
  }

  private static boolean isDatabase(NameReference reference) {
    return reference.role() == Role.DATABASE || reference.role() == Role.DATABASE_STATEMENT;
  }

  /** Those of its own that the set-up selects last, with USE or in a search path. */
  List<String> selectedBySetup() {
    return selectedAfter(setupSize);
  }

  /** The same for the first requests of the set-up. */
  List<String> selectedAfter(int count) {
    List<String> selected = List.of();
    for (NamespaceUses uses : requests.subList(0, Math.min(count, setupSize))) {
      List<String> names =
          uses.references.stream()
              .filter(
                  it ->
                      it.role() == Role.SELECTS
                          && !rules.isCatalog(it.name())
                          && !it.name().isEmpty())
              .map(NameReference::name)
              .toList();
      selected = names.isEmpty() ? selected : names;
    }
    if (!rules.hasSearchPath() && selected.size() > 1) {
      return List.of(selected.get(selected.size() - 1));
    }
    return selected.stream().filter(name -> !rules.isDefault(name)).toList();
  }

  /**
   * Refuses a script that scratch space cannot hold.
   *
   * @throws SetupRefusedException whose index goes on from the set-up into the other statements
   */
  public void requireConfinable() throws SetupRefusedException {
    boolean computesSql = computesSql();
    Optional<String> database = database();
    for (int index = 0; index < requests.size(); index++) {
      NamespaceUses uses = requests.get(index);
      List<String> obstacles = new ArrayList<>(uses.obstacles);
      for (NameReference reference : uses.references) {
        obstacleIn(reference, index < setupSize, database).ifPresent(obstacles::add);
      }
      if (computesSql && uses.fragments.stream().anyMatch(this::couldLeadOut)) {
        obstacles.add("SQL that is put together at run time and may name a database or schema");
      }
      if (!obstacles.isEmpty()) {
        String remedy = rules.remedy().map(sentence -> ". " + sentence).orElse("");
        throw new SetupRefusedException(
            index,
            new Result.Unsupported(
                obstacles.get(0)
                    + ", since it could reach beyond the scratch space; nothing was run"
                    + remedy));
      }
    }
  }

  private Optional<String> obstacleIn(
      NameReference reference, boolean inSetup, Optional<String> database) {
    if (reference.role() == Role.DATABASE_STATEMENT && !inSetup) {
      return Optional.of("CREATE DATABASE or DROP DATABASE in a step");
    }
    if (isDatabase(reference) && !database.equals(Optional.of(reference.name()))) {
      return Optional.of("a second database, " + reference.name());
    }
    if (!reference.role().claims()
        || !rules.sharesNamespaces()
        || !rules.isCatalog(reference.name())) {
      return Optional.empty();
    }
    return rules.leavesCatalogAlone(reference.role(), reference.name())
        ? Optional.empty()
        : Optional.of("selecting or changing the server's own " + reference.name());
  }

  private boolean couldLeadOut(String fragment) {
    if (!rules.sharesNamespaces()) {
      return DATABASE_IN_TEXT.matcher(fragment).find();
    }
    return CLAIM_IN_TEXT.matcher(fragment).find()
        || isOwn(fragment)
        || NamespaceUses.of(fragment, rules).references.stream().anyMatch(it -> isOwn(it.name()));
  }

  private boolean isOwn(String name) {
    return rules.isDefault(name) || own.containsKey(rules.key(name));
  }

  /** What the script names in namespaces that are not its own, by namespace. They may not exist. */
  public SortedMap<String, SortedSet<String>> namedOutside() {
    SortedMap<String, SortedSet<String>> named = new TreeMap<>();
    references()
        .filter(it -> it.role() == Role.QUALIFIES && rules.sharesNamespaces())
        .filter(it -> !isOwn(it.name()) && !rules.isCatalog(it.name()))
        .forEach(
            it -> named.computeIfAbsent(it.name(), unused -> new TreeSet<>()).add(it.member()));
    return named;
  }

  /**
   * The kinds of statement in the script that change the whole server, such as {@code SET GLOBAL}.
   */
  public List<String> serverChanges() {
    return requests.stream().flatMap(uses -> uses.serverChanges.stream()).distinct().toList();
  }

  /** The database that the script creates with options, which are not applied. */
  public Optional<String> databaseWithOptions() {
    return references()
        .filter(it -> it.role() == Role.DATABASE_STATEMENT && !it.member().isEmpty())
        .map(NameReference::name)
        .findFirst();
  }
}

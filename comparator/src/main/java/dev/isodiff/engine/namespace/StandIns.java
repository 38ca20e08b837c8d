package dev.isodiff.engine.namespace;

import dev.isodiff.engine.namespace.NameReference.Role;
import dev.isodiff.scenario.outline.LiteralRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Translates between a script's names and those of one scratch space. A stand-in is called as the
 * scratch space is, with a further number.
 */
public final class StandIns {
  private static final int LONG_REQUEST = 10_000;

  private final Namespaces script;
  private final String scratch;
  private final boolean replacesNames;
  private final Optional<String> database;
  private final Map<String, String> standInsByKey = new HashMap<>();
  private final Map<String, String> namesByStandIn = new HashMap<>();
  private final List<String> further = new ArrayList<>();
  private final List<String> presumed = new ArrayList<>();
  private final List<String> selected;

  public StandIns(Namespaces script, String scratch) {
    this.script = script;
    this.scratch = scratch;
    replacesNames = script.needsStandIns();
    database = script.database();
    script.rules.replacedDefault().ifPresent(name -> namesByStandIn.put(scratch, name));
    database.ifPresent(name -> namesByStandIn.putIfAbsent(scratch, name));
    script.own().forEach(this::assign);
    selected = onServer(script.selectedBySetup());
  }

  private void assign(Namespaces.Own own) {
    if (!script.rules.sharesNamespaces()) {
      // Computed SQL may be about to create it.
      if (own.presumed() && !script.computesSql()) {
        presumed.add(own.name());
      }
      return;
    }
    // So "USE test" in a step finds the tables of a set-up that named no database.
    boolean isDefault = own.permanent() && !namesByStandIn.containsKey(scratch);
    String standIn = isDefault ? scratch : scratch + "_" + (further.size() + 1);
    standInsByKey.put(script.rules.key(own.name()), standIn);
    namesByStandIn.put(standIn, own.name());
    if (!isDefault) {
      further.add(standIn);
      if (own.presumed()) {
        presumed.add(standIn);
      }
    }
  }

  /** The stand-ins other than the scratch space itself. The script may or may not create them. */
  public List<String> further() {
    return further;
  }

  /** The namespaces to create before the set-up, by their names on the server. */
  public List<String> presumed() {
    return presumed;
  }

  /** The namespaces that the set-up selected last, by their names on the server. */
  public List<String> selected() {
    return selected;
  }

  /** The same, once that many requests of the set-up are done. */
  public List<String> selectedAfter(int count) {
    return onServer(script.selectedAfter(count));
  }

  private List<String> onServer(List<String> names) {
    return names.stream().map(name -> standIn(name).orElse(name)).toList();
  }

  /** The request as the server is to get it. */
  public String rewrite(String sql) {
    if (!replacesNames && !sql.contains(ScratchNames.SHOWN)) {
      return sql;
    }
    // Only the start of a dump's INSERT can hold a name.
    String names =
        sql.length() > LONG_REQUEST
            ? LiteralRows.abridge(sql, script.rules.dialect()).orElse(sql)
            : sql;
    List<NameReference> references =
        new ArrayList<>(NamespaceUses.of(names, script.rules).references);
    references.sort(Comparator.comparingInt(NameReference::start));
    StringBuilder rewritten = new StringBuilder();
    int copied = 0;
    for (NameReference reference : references) {
      Optional<String> replacement = replacementOf(reference);
      if (replacement.isPresent() && reference.start() >= copied) {
        rewritten.append(sql, copied, reference.start()).append(replacement.get());
        copied = reference.end();
      }
    }
    return rewritten.append(sql, copied, sql.length()).toString();
  }

  private Optional<String> replacementOf(NameReference reference) {
    if (reference.role() == Role.DATABASE_STATEMENT) {
      // The scratch database is there already, and is dropped in its turn.
      return Optional.of("");
    }
    boolean meansScratch =
        reference.role() == Role.DATABASE
            || (reference.role() == Role.DESCRIBES && reference.name().equals(ScratchNames.SHOWN));
    return standIn(reference.name())
        .filter(unused -> reference.role() != Role.DATABASE)
        .or(() -> meansScratch ? Optional.of(scratch) : Optional.empty());
  }

  private Optional<String> standIn(String name) {
    return script.rules.replacedDefault().isPresent() && script.rules.isDefault(name)
        ? Optional.of(scratch)
        : Optional.ofNullable(standInsByKey.get(script.rules.key(name)));
  }

  /** The server's text with the script's names in it, and so the same in every run. */
  public String restore(String text) {
    return ScratchNames.replaceIn(
        text, name -> namesByStandIn.getOrDefault(name, ScratchNames.SHOWN));
  }

  /**
   * Gives tables the script's names. Those in the namespace that the set-up selected go without
   * their qualifier, as they would on an engine for which the script selects none.
   */
  public SortedMap<String, String> restoreKeys(SortedMap<String, String> tables) {
    String prefix = selected.isEmpty() ? "" : selected.get(0) + ".";
    SortedMap<String, String> restored = new TreeMap<>();
    tables.forEach(
        (name, sql) -> {
          String plain = name.startsWith(prefix) ? name.substring(prefix.length()) : name;
          restored.put(restore(tables.containsKey(plain) ? name : plain), sql);
        });
    return restored;
  }
}

package dev.isodiff.translation.schema;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a set-up left on the engine that it was written for.
 *
 * @param homeNamespace the script's name for the database or schema in which sessions start
 * @param untranslated what has no equivalent on any other engine
 */
public record SourceSchema(
    String homeNamespace,
    List<TableSchema> tables,
    List<ViewSchema> views,
    List<Untranslated> untranslated) {
  /** The table of that name without a qualifier, in any letter case; the home namespace's first. */
  public Optional<TableSchema> table(String name) {
    return tables.stream()
        .filter(table -> table.name().name().equalsIgnoreCase(name))
        .min(Comparator.comparing(table -> table.name().namespace()));
  }

  /** Whether a table or a view has that name. */
  public boolean hasRelation(String name) {
    return table(name).isPresent()
        || views.stream().anyMatch(view -> view.name().name().equalsIgnoreCase(name));
  }

  public SourceSchema withTables(List<TableSchema> others) {
    return new SourceSchema(homeNamespace, others, views, untranslated);
  }
}

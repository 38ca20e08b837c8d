package dev.isodiff.engine.scratch;

import dev.isodiff.engine.EngineInfo;
import dev.isodiff.engine.namespace.Namespaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

/** Warns of what a script does outside its scratch space. */
final class ScriptWarnings {
  private ScriptWarnings() {}

  static void give(Namespaces script, ScratchServer<?> server, ScratchAdapter<?> adapter) {
    Warnings warnings = server.warnings();
    namedOutside(script, adapter).forEach(name -> warnings.add(outside(name)));
    if (server.info().source() == EngineInfo.Source.URL) {
      for (String change : script.serverChanges()) {
        warnings.add(
            "A script runs %s, which changes the server itself. isodiff does not undo that."
                .formatted(change));
      }
    }
    script
        .databaseWithOptions()
        .ifPresent(
            name ->
                warnings.add(
                    "Scratch space stands in for the database %s, so the options of its CREATE DATABASE are not applied."
                        .formatted(name)));
  }

  /** The tables and other things of the server's own namespaces that the script names. */
  static List<String> namedOutside(Namespaces script, ScratchAdapter<?> adapter) {
    List<String> found = new ArrayList<>();
    Map<String, SortedSet<String>> named = script.namedOutside();
    // Only the server can tell a namespace from, say, a record variable.
    for (String namespace : named.isEmpty() ? List.<String>of() : adapter.namespacesOnServer()) {
      named.forEach(
          (name, members) -> {
            if (name.equalsIgnoreCase(namespace)) {
              members.forEach(member -> found.add(namespace + "." + member));
            }
          });
    }
    return found;
  }

  private static String outside(String table) {
    return "A script names %s, which is outside the scratch space. What it does there is real, is done again in every run and replay, and is not undone."
        .formatted(table);
  }
}

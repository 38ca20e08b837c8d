package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.query.Change;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.system.Backend;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** CREATE VIEW. A view keeps its query as written, and so refers to its tables by name. */
final class Views {
  private Views() {}

  static void create(Definition.CreateView statement, Backend backend) {
    Schema schema = backend.schema();
    BoundStatement bound = Binder.bind(statement.query(), Parameters.NONE, backend);
    if (statement.orReplace() && schema.find(statement.name()) != null) {
      throw new Unsupported("replacing a view");
    }
    if (bound.producer().shared().stream()
        .anyMatch(shared -> shared.producer() instanceof Change)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "views must not contain data-modifying statements in WITH");
    }
    List<String> names = new ArrayList<>(bound.producer().output().names());
    if (statement.columns().size() > names.size()) {
      throw SqlState.SYNTAX_ERROR.error("CREATE VIEW specifies more column names than columns");
    }
    Collections.copy(names, statement.columns());
    for (String name : names) {
      if (Collections.frequency(names, name) > 1) {
        throw TableDefinition.repeated(name);
      }
    }
    schema.create(
        new CatalogObject.View(
            schema.assignOid(), statement.name(), names, statement.query(), bound.uses()));
  }

  static void requireNoneOn(Schema schema, Table table) {
    if (schema.all(CatalogObject.View.class).stream()
        .anyMatch(view -> view.uses().contains(table.oid()))) {
      throw new Unsupported("renaming or changing the columns of a table that a view uses");
    }
  }
}

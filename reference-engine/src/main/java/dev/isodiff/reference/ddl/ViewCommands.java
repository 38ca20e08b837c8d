package dev.isodiff.reference.ddl;

import dev.isodiff.reference.bind.Binder;
import dev.isodiff.reference.bind.Parameters;
import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.catalog.Table;
import dev.isodiff.reference.catalog.TableDefinition;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.query.BoundStatement;
import dev.isodiff.reference.query.Modification;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.system.Backend;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** CREATE VIEW. A view keeps its query as written, and so refers to its tables by name. */
final class ViewCommands {
  private ViewCommands() {}

  static void create(DdlStatement.CreateView statement, Backend backend) {
    CatalogView catalog = backend.catalog();
    BoundStatement bound = Binder.bind(statement.query(), Parameters.NONE, backend);
    if (statement.orReplace() && catalog.find(statement.name()) != null) {
      throw new Unsupported("replacing a view");
    }
    if (bound.boundQuery().ctes().stream()
        .anyMatch(cte -> cte.boundQuery() instanceof Modification)) {
      throw SqlState.FEATURE_NOT_SUPPORTED.error(
          "views must not contain data-modifying statements in WITH");
    }
    List<String> names = new ArrayList<>(bound.boundQuery().output().names());
    if (statement.columns().size() > names.size()) {
      throw SqlState.SYNTAX_ERROR.error("CREATE VIEW specifies more column names than columns");
    }
    Collections.copy(names, statement.columns());
    for (String name : names) {
      if (Collections.frequency(names, name) > 1) {
        throw TableDefinition.repeated(name);
      }
    }
    catalog.create(
        new CatalogObject.View(
            catalog.assignOid(), statement.name(), names, statement.query(), bound.uses()));
  }

  static void requireNoneOn(CatalogView catalog, Table table) {
    if (catalog.all(CatalogObject.View.class).stream()
        .anyMatch(view -> view.uses().contains(table.oid()))) {
      throw new Unsupported("renaming or changing the columns of a table that a view uses");
    }
  }
}

package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.CatalogView;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.NoticeMessage;
import dev.isodiff.reference.system.PageInspection;
import java.util.Optional;

/** CREATE EXTENSION and DROP EXTENSION, for the extensions that are built in. */
record ExtensionCommands(Backend backend) {
  static final String BTREE_GIST = "btree_gist";

  void create(DdlStatement.CreateExtension statement) {
    String name = statement.name();
    if (find(name).isEmpty()) {
      backend.catalog().create(new CatalogObject.Extension(backend.catalog().assignOid(), name));
    } else if (statement.ifNotExists()) {
      backend.notify(NoticeMessage.notice("extension \"" + name + "\" already exists, skipping"));
    } else {
      throw SqlState.DUPLICATE_OBJECT.error("extension \"" + name + "\" already exists");
    }
  }

  void drop(DdlStatement.DropExtension statement) {
    CascadingDrop removal = new CascadingDrop(backend);
    for (String name : statement.names()) {
      Optional<CatalogObject.Extension> found = find(name);
      if (found.isPresent()) {
        if (name.equals(BTREE_GIST)
            && backend.catalog().all(CatalogObject.StoredIndex.class).stream()
                .anyMatch(index -> index.definition().isExclusion())) {
          throw new Unsupported("dropping btree_gist beside an exclusion constraint");
        }
        removal.add(found.get());
      } else if (statement.ifExists()) {
        backend.notify(NoticeMessage.notice("extension \"" + name + "\" does not exist, skipping"));
      } else {
        throw SqlState.UNDEFINED_OBJECT.error("extension \"" + name + "\" does not exist");
      }
    }
    removal.run(null, statement.cascade());
  }

  Optional<CatalogObject.Extension> find(String name) {
    CatalogView catalog = backend.catalog();
    if (!(PageInspection.EXTENSIONS.contains(name) || name.equals(BTREE_GIST))
        || catalog.isBeingCreated(CatalogObject.Extension.class::isInstance)) {
      throw new Unsupported("the extension " + name);
    }
    return catalog.all(CatalogObject.Extension.class).stream()
        .filter(each -> each.name().equals(name))
        .findAny();
  }
}

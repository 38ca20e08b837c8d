package dev.isodiff.reference.ddl;

import dev.isodiff.reference.catalog.CatalogObject;
import dev.isodiff.reference.catalog.Schema;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.Definition;
import dev.isodiff.reference.system.Backend;
import dev.isodiff.reference.system.Message;
import dev.isodiff.reference.system.PageInspection;
import java.util.Optional;

/** CREATE EXTENSION and DROP EXTENSION, for the two extensions that are built in. */
record Extensions(Backend backend) {
  void create(Definition.CreateExtension statement) {
    String name = statement.name();
    if (find(name).isEmpty()) {
      backend.schema().create(new CatalogObject.Extension(backend.schema().assignOid(), name));
    } else if (statement.ifNotExists()) {
      backend.notify(Message.notice("extension \"" + name + "\" already exists, skipping"));
    } else {
      throw SqlState.DUPLICATE_OBJECT.error("extension \"" + name + "\" already exists");
    }
  }

  void drop(Definition.DropExtension statement) {
    Removal removal = new Removal(backend);
    for (String name : statement.names()) {
      Optional<CatalogObject.Extension> found = find(name);
      if (found.isPresent()) {
        removal.add(found.get());
      } else if (statement.ifExists()) {
        backend.notify(Message.notice("extension \"" + name + "\" does not exist, skipping"));
      } else {
        throw SqlState.UNDEFINED_OBJECT.error("extension \"" + name + "\" does not exist");
      }
    }
    removal.run(null, statement.cascade());
  }

  private Optional<CatalogObject.Extension> find(String name) {
    Schema schema = backend.schema();
    if (!PageInspection.EXTENSIONS.contains(name)
        || schema.isBeingCreated(CatalogObject.Extension.class::isInstance)) {
      throw new Unsupported("the extension " + name);
    }
    return schema.all(CatalogObject.Extension.class).stream()
        .filter(each -> each.name().equals(name))
        .findAny();
  }
}

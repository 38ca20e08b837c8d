/**
 * The syntax tree. Nodes are records without source positions, so two nodes are equal when their
 * texts mean the same; the parser fills them with immutable lists. Names are already folded to
 * lower case unless quoted, cut to 63 bytes, and stripped of a {@code public} or {@code pg_catalog}
 * qualifier. Synonyms share one node.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.reference.sql.tree;

import org.apiguardian.api.API;

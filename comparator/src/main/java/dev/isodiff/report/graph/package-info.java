/**
 * Lays out a small directed graph, which {@code graph.ftlh} draws as SVG. The nodes stand on a
 * circle, so no edge runs through one, and a cycle looks like one.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.report.graph;

import org.apiguardian.api.API;

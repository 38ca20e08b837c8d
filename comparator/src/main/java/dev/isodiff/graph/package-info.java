/** Searches in directed graphs, whatever their nodes stand for. */
@API(status = API.Status.INTERNAL)
package dev.isodiff.graph;

import org.apiguardian.api.API;

/**
 * Covers every order of some sessions' steps, and runs only a few. It does not know the steps: a
 * {@link dev.isodiff.analysis.explore.search.Explorable} takes them, and tells what each one did.
 *
 * <p>The rule: a step does the same wherever all that it was seen to depend on is the same. So the
 * search keeps a model of the engine's state, with one digest for each session and each table.
 * Orders that lead to equal digests meet in one node of a graph, and a step whose inputs have been
 * seen before is followed without a run. The counts are the numbers of paths in that graph.
 *
 * <pre>
 *            ┌─ A: UPDATE t ─▶ ● ─ B: UPDATE u ─┐     the first run
 *     start ●                                   ▶ ●   one node, reached by 2 orders
 *            └─ B: UPDATE u ─▶ ● ─ A: UPDATE t ─┘     not run: B meets the same u, and A the same t
 * </pre>
 *
 * <p>{@code StateModel} holds the rules, whose argument is in {@code docs/reduction.md}. {@code
 * StateGraph} holds the nodes, {@code ReducedSearch} chooses the runs, and {@code PathCounter}
 * counts. Each run also checks what the graph predicted for it.
 */
@API(status = API.Status.INTERNAL)
package dev.isodiff.analysis.explore.search;

import org.apiguardian.api.API;

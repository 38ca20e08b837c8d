package dev.isodiff.scenario.spec;

import dev.isodiff.scenario.Description;
import dev.isodiff.scenario.DialectSql;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Level;
import dev.isodiff.scenario.PastedSql;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.spec.Spec.Block;
import dev.isodiff.scenario.spec.Spec.NamedStep;
import dev.isodiff.scenario.sql.StatementList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns a spec into scenarios.
 *
 * <p>A step's block stays one request, since its statements share an implicit transaction. Each
 * session's setup and teardown become steps before and after the others. The main teardown is left
 * out, since the final tables are read; so are markers, since the run rules already fix the order
 * of events.
 */
public final class SpecScenarios {
  private static final int MOST_RUNS = 50_000;
  private static final int LONGEST_TITLE = 100;

  private final String name;
  private final String topic;
  private final Spec spec;
  private final List<DialectSql> setup;
  private final Map<Block, DialectSql> requests = new HashMap<>();

  /** {@code name} is the file's without its ending, and {@code topic} its folder in a catalogue. */
  public SpecScenarios(String name, String topic, Spec spec) {
    SpecSize.check(spec);
    this.name = name;
    this.topic = topic;
    this.spec = spec;
    this.setup =
        spec.setup().stream()
            .flatMap(block -> StatementList.of(cleaned(block), block.line()).stream())
            .map(DialectSql::everywhere)
            .toList();
    Set<String> sessions = new HashSet<>();
    for (Spec.Session session : spec.sessions()) {
      if (!sessions.add(session.name())) {
        throw new ScriptException(
            spec.file(),
            session.steps().get(0).block().line(),
            "two sessions are named \"" + session.name() + "\"; rename one");
      }
    }
  }

  /** One scenario for each permutation: {@code name-1}, {@code name-2}, or {@code name} alone. */
  public List<Scenario> eachPermutation() {
    List<List<NamedStep>> orders = new ArrayList<>();
    for (Permutation permutation : spec.permutations()) {
      if (orders.size() == MOST_RUNS) {
        throw new ScriptException(
            spec.file(),
            1,
            "more than " + MOST_RUNS + " permutations; list the ones to run, or use explore");
      }
      orders.add(permutation.entries().stream().map(Permutation.Entry::step).toList());
    }
    String definitions = definitions();
    List<Scenario> scenarios = new ArrayList<>();
    for (List<NamedStep> order : orders) {
      String names =
          order.stream().map(step -> SpecLexer.spell(step.name())).collect(Collectors.joining(" "));
      String source = definitions + "\npermutation " + names + "\n";
      int number = scenarios.size() + 1;
      scenarios.add(
          orders.size() == 1
              ? scenario(name, title(), order, source)
              : scenario(name + "-" + number, title() + ", permutation " + number, order, source));
    }
    return scenarios;
  }

  /** One scenario with every step once, session by session, to be interleaved. */
  public Scenario allSteps() {
    List<NamedStep> order =
        spec.sessions().stream().flatMap(session -> session.steps().stream()).toList();
    return scenario(name, title(), order, definitions());
  }

  private String title() {
    return hasHeading() ? spec.comments().get(0) : name;
  }

  private boolean hasHeading() {
    return !spec.comments().isEmpty()
        && spec.comments().get(0).length() <= LONGEST_TITLE
        && !spec.comments().get(0).endsWith(".");
  }

  private Scenario scenario(String runName, String title, List<NamedStep> order, String source) {
    if (order.size() > ScriptLimits.STEPS) {
      throw new ScriptException(
          spec.file(),
          1,
          "more than the limit of " + ScriptLimits.STEPS + " steps in one run; use fewer");
    }
    List<Step> steps = new ArrayList<>();
    for (Spec.Session session : spec.sessions()) {
      session.setup().ifPresent(block -> add(steps, session, block, "setup", Step.Phase.OPENING));
    }
    for (NamedStep step : order) {
      add(steps, spec.sessions().get(step.session()), step.block(), step.name(), Step.Phase.BODY);
    }
    for (Spec.Session session : spec.sessions()) {
      session
          .teardown()
          .ifPresent(block -> add(steps, session, block, "teardown", Step.Phase.CLOSING));
    }
    List<String> paragraphs = spec.comments().subList(hasHeading() ? 1 : 0, spec.comments().size());
    return new Scenario(
        runName,
        spec.file(),
        Level.DEFAULT,
        new Script(setup, steps, Optional.empty()),
        new Description(title, topic, paragraphs, List.of(), Optional.empty()),
        List.of(),
        source);
  }

  private void add(
      List<Step> steps, Spec.Session session, Block block, String note, Step.Phase phase) {
    steps.add(
        new Step(
            steps.size() + 1,
            session.name(),
            requests.computeIfAbsent(block, this::request),
            List.of(note),
            phase));
  }

  private String cleaned(Block block) {
    return PastedSql.clean(spec.file(), block.line(), block.sql(), Flavor.base().dialect());
  }

  private DialectSql request(Block block) {
    String text = cleaned(block).strip();
    String bare = text.endsWith(";") ? text.substring(0, text.length() - 1) : text;
    return DialectSql.everywhere(new Statement(bare, block.line(), false));
  }

  /** The spec's text up to its permutations. */
  private String definitions() {
    StringBuilder text = new StringBuilder();
    spec.setup().forEach(block -> write(text, "setup", block));
    spec.teardown().ifPresent(block -> write(text, "teardown", block));
    for (Spec.Session session : spec.sessions()) {
      text.append("\nsession ").append(SpecLexer.spell(session.name())).append('\n');
      session.setup().ifPresent(block -> write(text, "setup", block));
      for (NamedStep step : session.steps()) {
        write(text, "step " + SpecLexer.spell(step.name()), step.block());
      }
      session.teardown().ifPresent(block -> write(text, "teardown", block));
    }
    return text.toString();
  }

  private static void write(StringBuilder text, String heading, Block block) {
    text.append(heading).append(" { ").append(block.sql()).append(" }\n");
  }
}

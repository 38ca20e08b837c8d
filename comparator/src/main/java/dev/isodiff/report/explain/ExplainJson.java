package dev.isodiff.report.explain;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.explain.Cycle;
import dev.isodiff.analysis.explain.DependencyEdge;
import dev.isodiff.analysis.explain.DependencyGraph;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.reference.EngineEvent;
import dev.isodiff.report.Content;
import dev.isodiff.report.json.Json;
import dev.isodiff.report.json.TraceJson;
import dev.isodiff.scenario.Level;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What {@code explain --json} prints. */
public final class ExplainJson {

  private final JsonGenerator json;
  private final Explanation explanation;
  private final ExplainNames naming;
  private final EngineEventWording eventWording;
  private final EngineStateJson stateJson;

  private ExplainJson(JsonGenerator json, Explanation explanation) {
    this.json = json;
    this.explanation = explanation;
    naming = new ExplainNames(explanation);
    eventWording = new EngineEventWording(explanation, naming);
    stateJson = new EngineStateJson(json, naming);
  }

  public static Content of(String scenario, Level level, Explanation explanation, Verdict verdict) {
    return Json.document(
        json -> {
          json.writeStringField("scenario", scenario);
          json.writeStringField("level", level.id());
          ExplainJson writer = new ExplainJson(json, explanation);
          Json.objects(json, "steps", explanation.steps(), writer::step);
          writer.graph(explanation.graph());
          Json.truth(json, "serializable", verdict.serializable());
        });
  }

  private void step(Explanation.ObservedStep observed) throws IOException {
    new TraceJson(json).step(explanation.trace().step(observed.step()));
    Optional<Explanation.StatementView> sight = explanation.viewOf(observed.step());
    json.writeStringField("snapshot", sight.map(it -> it.snapshot().text()).orElse(null));
    json.writeArrayFieldStart("visibility");
    for (EngineEvent.TableRead read :
        sight.map(Explanation.StatementView::reads).orElse(List.of())) {
      for (EngineEvent.VisibilityCheck check : read.checks()) {
        judgement(read, check);
      }
    }
    json.writeEndArray();
    Json.strings(json, "story", eventWording.tell(observed));
    Json.objects(
        json, "rechecks", observed.events(EngineEvent.ConcurrentUpdate.class), this::recheck);
    Json.objects(
        json, "pivots", observed.events(EngineEvent.DangerousStructure.class), this::pivot);
    stateJson.state(observed.after());
  }

  private void judgement(EngineEvent.TableRead read, EngineEvent.VisibilityCheck check)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("table", read.table());
    json.writeStringField("ctid", check.version().ctid());
    json.writeBooleanField("visible", check.visible());
    json.writeNumberField("rule", check.rule());
    stateJson.values("values", check.version().values());
    json.writeStringField("why", VisibilityWording.why(check, read.snapshot()));
    json.writeEndObject();
  }

  private void recheck(EngineEvent.ConcurrentUpdate recheck) throws IOException {
    json.writeNumberField("step", recheck.step());
    json.writeStringField("table", recheck.table());
    json.writeStringField("from", recheck.seen().ctid());
    json.writeStringField("to", recheck.newest().ctid());
    json.writeStringField("result", EngineStateJson.word(recheck.result()));
  }

  private void pivot(EngineEvent.DangerousStructure structure) throws IOException {
    json.writeStringField("first", naming.name(structure.first()));
    json.writeStringField("pivot", naming.name(structure.pivot()));
    json.writeStringField("last", naming.name(structure.last()));
    json.writeStringField("victim", naming.name(structure.victim()));
    json.writeStringField(
        "abort",
        EngineStateJson.word(requireNonNull(explanation.aborts().get(structure.victim()))));
  }

  private void graph(DependencyGraph graph) throws IOException {
    json.writeObjectFieldStart("dependencies");
    Json.strings(json, "transactions", graph.transactions().stream().map(naming::name).toList());
    Json.objects(json, "edges", graph.edges(), this::link);
    Optional<Cycle> cycle = graph.cycle();
    if (cycle.isPresent()) {
      json.writeObjectFieldStart("cycle");
      json.writeStringField("class", cycle.get().anomaly().code());
      Json.objects(json, "edges", cycle.get().edges(), this::link);
      json.writeEndObject();
    } else {
      json.writeNullField("cycle");
    }
    Json.objects(
        json,
        "blind_spots",
        graph.blindSpots(),
        spot -> {
          json.writeStringField("cause", EngineStateJson.word(spot.cause()));
          json.writeNumberField("step", spot.step());
        });
    json.writeEndObject();
  }

  private void link(DependencyEdge dependency) throws IOException {
    json.writeStringField("from", naming.name(dependency.from()));
    json.writeStringField("to", naming.name(dependency.to()));
    json.writeStringField("kind", EdgeWording.kind(dependency));
    json.writeBooleanField("predicate", dependency.isPredicate());
    json.writeStringField("why", EdgeWording.sentence(dependency, naming));
  }
}

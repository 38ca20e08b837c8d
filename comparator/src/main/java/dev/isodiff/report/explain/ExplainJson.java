package dev.isodiff.report.explain;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.explain.Cycle;
import dev.isodiff.analysis.explain.DependencyGraph;
import dev.isodiff.analysis.explain.Explanation;
import dev.isodiff.analysis.explain.Link;
import dev.isodiff.analysis.verdict.Verdict;
import dev.isodiff.reference.Event;
import dev.isodiff.reference.Observation;
import dev.isodiff.report.Content;
import dev.isodiff.report.json.Json;
import dev.isodiff.report.json.TraceJson;
import dev.isodiff.scenario.Level;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What {@code explain --json} prints. */
public final class ExplainJson {
  /** Every version is judged. The state, which comes again after each step, is bounded. */
  public static final Observation.Limits LIMITS = new Observation.Limits(1000, Integer.MAX_VALUE);

  private final JsonGenerator json;
  private final Explanation explanation;
  private final Terms terms;
  private final Chronicle chronicle;
  private final InsidesJson insides;

  private ExplainJson(JsonGenerator json, Explanation explanation) {
    this.json = json;
    this.explanation = explanation;
    terms = new Terms(explanation);
    chronicle = new Chronicle(explanation, terms);
    insides = new InsidesJson(json, terms);
  }

  public static Content of(String scenario, Level level, Explanation explanation, Verdict verdict) {
    return Json.document(
        json -> {
          json.writeStringField("scenario", scenario);
          json.writeStringField("level", level.id());
          ExplainJson writer = new ExplainJson(json, explanation);
          Json.objects(json, "steps", explanation.frames(), writer::step);
          writer.graph(explanation.graph());
          Json.truth(json, "serializable", verdict.serializable());
        });
  }

  private void step(Explanation.Frame frame) throws IOException {
    new TraceJson(json).step(explanation.trace().step(frame.step()));
    Optional<Explanation.Sight> sight = explanation.sightOf(frame.step());
    json.writeStringField("snapshot", sight.map(it -> it.snapshot().text()).orElse(null));
    json.writeArrayFieldStart("visibility");
    for (Event.Read read : sight.map(Explanation.Sight::reads).orElse(List.of())) {
      for (Event.Judgement judgement : read.judgements()) {
        judgement(read, judgement);
      }
    }
    json.writeEndArray();
    Json.strings(json, "story", chronicle.tell(frame));
    Json.objects(json, "rechecks", frame.events(Event.Contended.class), this::recheck);
    Json.objects(json, "pivots", frame.events(Event.Doomed.class), this::pivot);
    insides.state(frame.after());
  }

  private void judgement(Event.Read read, Event.Judgement judgement) throws IOException {
    json.writeStartObject();
    json.writeStringField("table", read.table());
    json.writeStringField("ctid", judgement.version().ctid());
    json.writeBooleanField("visible", judgement.visible());
    json.writeNumberField("rule", judgement.rule());
    insides.values("values", judgement.version().values());
    json.writeStringField("why", Rules.why(judgement, read.snapshot()));
    json.writeEndObject();
  }

  private void recheck(Event.Contended recheck) throws IOException {
    json.writeNumberField("step", recheck.step());
    json.writeStringField("table", recheck.table());
    json.writeStringField("from", recheck.seen().ctid());
    json.writeStringField("to", recheck.newest().ctid());
    json.writeStringField("result", InsidesJson.word(recheck.upshot()));
  }

  private void pivot(Event.Doomed doom) throws IOException {
    json.writeStringField("first", terms.name(doom.first()));
    json.writeStringField("pivot", terms.name(doom.pivot()));
    json.writeStringField("last", terms.name(doom.last()));
    json.writeStringField("victim", terms.name(doom.victim()));
    json.writeStringField(
        "abort", InsidesJson.word(requireNonNull(explanation.aborts().get(doom.victim()))));
  }

  private void graph(DependencyGraph graph) throws IOException {
    json.writeObjectFieldStart("dependencies");
    Json.strings(json, "transactions", graph.transactions().stream().map(terms::name).toList());
    Json.objects(json, "edges", graph.links(), this::link);
    Optional<Cycle> cycle = graph.cycle();
    if (cycle.isPresent()) {
      json.writeObjectFieldStart("cycle");
      json.writeStringField("class", cycle.get().anomaly().code());
      Json.objects(json, "edges", cycle.get().links(), this::link);
      json.writeEndObject();
    } else {
      json.writeNullField("cycle");
    }
    Json.objects(
        json,
        "blind_spots",
        graph.blindSpots(),
        spot -> {
          json.writeStringField("cause", InsidesJson.word(spot.cause()));
          json.writeNumberField("step", spot.step());
        });
    json.writeEndObject();
  }

  private void link(Link link) throws IOException {
    json.writeStringField("from", terms.name(link.from()));
    json.writeStringField("to", terms.name(link.to()));
    json.writeStringField("kind", LinkWording.kind(link));
    json.writeBooleanField("predicate", link.isPredicate());
    json.writeStringField("why", LinkWording.sentence(link, terms));
  }
}

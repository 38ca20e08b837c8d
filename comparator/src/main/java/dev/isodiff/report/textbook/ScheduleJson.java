package dev.isodiff.report.textbook;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.isodiff.analysis.schedule.ScheduleAnalysis;
import dev.isodiff.analysis.schedule.ScheduleAnalysis.ProtocolRun;
import dev.isodiff.report.Content;
import dev.isodiff.report.json.Json;
import dev.isodiff.textbook.protocol.Phenomenon;
import dev.isodiff.textbook.protocol.ProtocolEvent;
import dev.isodiff.textbook.protocol.ProtocolTrace;
import dev.isodiff.textbook.theory.Classification;
import dev.isodiff.textbook.theory.PrecedenceGraph;
import dev.isodiff.textbook.theory.ViewVerdict;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What {@code schedule --json} prints. */
public final class ScheduleJson {
  private final JsonGenerator json;

  private ScheduleJson(JsonGenerator json) {
    this.json = json;
  }

  public static Content of(ScheduleAnalysis analysis) {
    return Json.document(json -> new ScheduleJson(json).fields(analysis));
  }

  private void fields(ScheduleAnalysis analysis) throws IOException {
    Classification classes = analysis.classification();
    json.writeStringField("schedule", analysis.schedule().toString());
    Optional<List<Integer>> order = classes.graph().serialOrder();
    json.writeBooleanField("conflict_serializable", order.isPresent());
    numbersOrNull("serial_order", order);
    numbersOrNull("cycle", classes.graph().cycle());
    view(classes.view());
    json.writeBooleanField("recoverable", classes.recoverability().unrecoverable().isEmpty());
    json.writeBooleanField("cascadeless", classes.recoverability().cascading().isEmpty());
    json.writeBooleanField("strict", classes.recoverability().notStrict().isEmpty());
    conflicts(classes.graph());
    json.writeObjectFieldStart("protocols");
    for (ProtocolRun run : analysis.protocols()) {
      play(run);
    }
    json.writeEndObject();
  }

  private void view(ViewVerdict view) throws IOException {
    Optional<List<Integer>> order =
        view instanceof ViewVerdict.Equivalent found
            ? Optional.of(found.order())
            : Optional.empty();
    boolean undecided = view instanceof ViewVerdict.Undecided;
    Json.truth(
        json, "view_serializable", undecided ? Optional.empty() : Optional.of(order.isPresent()));
    numbersOrNull("view_order", order);
  }

  private void conflicts(PrecedenceGraph graph) throws IOException {
    Json.objects(
        json,
        "conflicts",
        graph.edges().stream().flatMap(edge -> edge.conflicts().stream()).toList(),
        conflict -> {
          json.writeNumberField("from", conflict.first().transaction());
          json.writeNumberField("to", conflict.second().transaction());
          json.writeStringField("kind", conflict.kind());
          json.writeStringField("item", conflict.item().toString());
          Json.numbers(
              json, "positions", List.of(conflict.first().step(), conflict.second().step()));
        });
  }

  private void play(ProtocolRun run) throws IOException {
    ProtocolTrace trace = run.trace();
    json.writeObjectFieldStart(trace.protocol().id());
    Json.numbers(json, "aborted", trace.aborted());
    Json.numbers(
        json,
        "waited",
        trace.events().stream()
            .filter(ProtocolEvent.Waits.class::isInstance)
            .map(wait -> wait.operation().step())
            .distinct()
            .sorted()
            .toList());
    json.writeStringField("result", trace.result().toString());
    Json.strings(json, "phenomena", run.phenomena().stream().map(Phenomenon::id).toList());
    json.writeEndObject();
  }

  private void numbersOrNull(String field, Optional<List<Integer>> numbers) throws IOException {
    if (numbers.isPresent()) {
      Json.numbers(json, field, numbers.get());
    } else {
      json.writeNullField(field);
    }
  }
}

package dev.isodiff.reference.types.function;

import dev.isodiff.reference.types.EvaluationContext;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.text.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The aggregates that gather their input into an array, a string or JSON. */
final class CollectingAggregates {
  private CollectingAggregates() {}

  static Routine.@Nullable Aggregate find(CallSignature call) {
    return switch (call.name()) {
      case "array_agg" -> call.type(0).isArray() ? null : Elements::new;
      case "string_agg" ->
          call.result().is(TypeKind.TEXT)
              ? () -> new Joining(CollectingAggregates::delimited, text -> text)
              : null;
      case "json_agg", "jsonb_agg" ->
          () ->
              new Joining(
                  (a, first) -> element(call, a, first),
                  text -> JsonBuilder.finish(call, "[" + text + "]"));
      case "json_object_agg", "jsonb_object_agg" ->
          () ->
              new Joining(
                  (a, first) -> (first ? "" : ", ") + JsonBuilder.member(call, a, 0),
                  text -> JsonBuilder.finish(call, "{ " + text + " }"));
      default -> null;
    };
  }

  private static @Nullable String delimited(Arguments a, boolean first) {
    if (a.isNull(0)) {
      return null;
    }
    return first || a.isNull(1) ? a.text(0) : a.text(1) + a.text(0);
  }

  private static String element(CallSignature call, Arguments a, boolean first) {
    String separator =
        (call.type(0).isArray() || call.has(0, TypeKind.RECORD)) && !a.isNull(0) ? ", \n " : ", ";
    return (first ? "" : separator) + JsonBuilder.value(call.type(0), a.orNull(0), a.context());
  }

  private static final class Elements implements Accumulator {
    private final List<@Nullable Object> elements = new ArrayList<>();

    @Override
    public void add(@Nullable Object[] arguments, EvaluationContext context) {
      elements.add(arguments[0]);
      ArrayFunctions.checkSize(elements.size());
    }

    @Override
    public @Nullable Object result() {
      return elements.isEmpty() ? null : new ArrayList<>(elements);
    }
  }

  /** The text that a row adds, or null if the row is skipped. */
  private interface Piece {
    @Nullable String of(Arguments row, boolean first);
  }

  private static final class Joining implements Accumulator {
    private final Piece piece;
    private final Function<String, Object> finish;
    private final StringBuilder text = new StringBuilder();
    private boolean empty = true;

    Joining(Piece piece, Function<String, Object> finish) {
      this.piece = piece;
      this.finish = finish;
    }

    @Override
    public void add(@Nullable Object[] arguments, EvaluationContext context) {
      String next = piece.of(new Arguments(arguments, context), empty);
      if (next != null) {
        Strings.checkSize(text.append(next).length());
        empty = false;
      }
    }

    @Override
    public @Nullable Object result() {
      return empty ? null : finish.apply(text.toString());
    }
  }
}

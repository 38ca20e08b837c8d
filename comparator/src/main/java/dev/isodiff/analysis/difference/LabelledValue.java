package dev.isodiff.analysis.difference;

import dev.isodiff.analysis.generated.Draw;
import dev.isodiff.analysis.generated.ValueLabel;
import org.jspecify.annotations.Nullable;

/** A value with its label, which is null if the value is steady. */
record LabelledValue(TypedValue value, @Nullable ValueLabel label) {
  /**
   * Compares two cells, leaving open whether their keys can be renamed into each other.
   *
   * @param quotient whether the longer of two numbers may be rounded
   * @param sameEngine whether both come from one engine, with one clock and one time zone
   */
  Agreement compare(LabelledValue other, boolean quotient, boolean sameEngine) {
    if (label instanceof ValueLabel.Drawn one && other.label instanceof ValueLabel.Drawn two) {
      return compareDrawn(one, other, two, quotient, sameEngine);
    }
    if (value.means(other.value, quotient)) {
      return Agreement.SAME;
    }
    return mayStandFor(other.value) || other.mayStandFor(value)
        ? Agreement.NOT_COMPARED
        : Agreement.DIFFERENT;
  }

  private boolean mayStandFor(TypedValue other) {
    return label instanceof ValueLabel.Unexplained unexplained
        && (other.text() != null || unexplained.mayBeNull());
  }

  private Agreement compareDrawn(
      ValueLabel.Drawn one,
      LabelledValue other,
      ValueLabel.Drawn two,
      boolean quotient,
      boolean sameEngine) {
    boolean sameText = one.template().equals(two.template());
    if (one.draws().size() != two.draws().size()
        || !(sameText
            || new TypedValue(value.kind(), one.template())
                .means(new TypedValue(other.value.kind(), two.template()), quotient))) {
      return Agreement.of(value.means(other.value, quotient));
    }
    if (one.draws().size() > 1 && !one.hasLayoutOf(two)) {
      // JSON with its keys in another order: it is not known which draw stands for which.
      return Agreement.NOT_COMPARED;
    }
    Agreement agreement = Agreement.SAME;
    for (int index = 0; index < one.draws().size(); index++) {
      agreement =
          agreement.and(compare(one.draws().get(index), two.draws().get(index), sameEngine));
    }
    return agreement;
  }

  private static Agreement compare(Draw one, Draw other, boolean sameEngine) {
    if (one.source() != other.source()) {
      // One dialect may use a UUID where the other counts.
      return isKey(one) && isKey(other) ? Agreement.SAME : Agreement.NOT_COMPARED;
    }
    if (one.lead().overlaps(other.lead())) {
      return Agreement.SAME;
    }
    // Between engines a time zone can be the reason, since MySQL prints none.
    return sameEngine ? Agreement.DIFFERENT : Agreement.NOT_COMPARED;
  }

  static boolean isKey(Draw draw) {
    return draw.source() == Draw.Source.SEQUENCE || draw.source() == Draw.Source.RANDOM;
  }
}

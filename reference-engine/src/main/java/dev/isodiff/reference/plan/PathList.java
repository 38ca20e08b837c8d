package dev.isodiff.reference.plan;

import dev.isodiff.reference.task.WorkMeter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The paths for one set of rows that no other path dominates in cost and sort order. Costs within
 * 1% count as equal. Models {@code add_path}.
 */
final class PathList {
  private static final double FUZZ = 1.01;
  private static final double ROUNDING = 1.0000000001;

  private final List<Path> kept = new ArrayList<>();
  private final boolean startupMatters;

  /** A quick first row is worth keeping only where not all rows will be fetched. */
  PathList(boolean startupMatters) {
    this.startupMatters = startupMatters;
  }

  static PathList of(Path only) {
    PathList paths = new PathList(false);
    paths.add(only);
    return paths;
  }

  void add(Path path) {
    WorkMeter.charge(WorkMeter.NODE * (1L + kept.size()));
    if (kept.stream().noneMatch(old -> dominates(old, path, true))) {
      kept.removeIf(old -> dominates(path, old, false));
      kept.add(path);
    }
  }

  List<Path> all() {
    return kept;
  }

  Path cheapest() {
    return Collections.min(kept, Comparator.comparingDouble(Path::total));
  }

  PathList map(UnaryOperator<Path> change) {
    PathList changed = new PathList(startupMatters);
    kept.forEach(path -> changed.kept.add(change.apply(path)));
    return changed;
  }

  private boolean dominates(Path first, Path second, boolean winsTies) {
    if (!first.isSortedBy(second.order())) {
      return false;
    }
    int fuzzy = compare(first, second, FUZZ);
    if (fuzzy != 0) {
      return fuzzy < 0 && !(startupMatters && first.startup() > second.startup() * FUZZ);
    }
    int exact = compare(first, second, ROUNDING);
    return first.order().size() > second.order().size() || exact < 0 || (exact == 0 && winsTies);
  }

  private static int compare(Path first, Path second, double fuzz) {
    int byTotal = compare(first.total(), second.total(), fuzz);
    return byTotal != 0 ? byTotal : compare(first.startup(), second.startup(), fuzz);
  }

  private static int compare(double first, double second, double fuzz) {
    return first > second * fuzz ? 1 : second > first * fuzz ? -1 : 0;
  }
}

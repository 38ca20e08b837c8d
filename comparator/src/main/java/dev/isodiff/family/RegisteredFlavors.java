package dev.isodiff.family;

import dev.isodiff.scenario.Flavor;
import java.util.List;
import java.util.stream.Stream;

/** Hands the families' flavors to the readers of scripts, which load this class as a service. */
public final class RegisteredFlavors implements Flavor.Registry {
  @Override
  public List<Flavor> flavors() {
    List<Flavor> flavors =
        Stream.concat(Stream.of(Families.builtIn()), Families.all().stream())
            .map(Family::flavor)
            .distinct()
            .toList();
    if (flavors.stream().map(Flavor::id).distinct().count() < flavors.size()) {
      throw new IllegalStateException("two flavors have one id: " + flavors);
    }
    return flavors;
  }
}

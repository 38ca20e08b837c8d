package dev.isodiff.scenario.sql;

import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.Spelling;
import dev.isodiff.scenario.VersionRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What stands between the brackets of a label or a directive, such as {@code mysql < 8.0.29}.
 *
 * @param flavor empty where there are no brackets
 */
record Target(Optional<Flavor> flavor, VersionRange versions) {
  static Target read(String file, int line, @Nullable String bracketed) {
    if (bracketed == null) {
      return new Target(Optional.empty(), VersionRange.ANY);
    }
    // A name may hold a digit, and a version may follow a name without a space, as in [pg14].
    String[] atWordEnd = bracketed.split("(?=[<>=!])|(?<=\\h)(?=\\d)", 2);
    String[] parts =
        flavorNamed(atWordEnd[0]).isPresent() ? atWordEnd : bracketed.split("(?=[\\d<>=!])", 2);
    Flavor flavor =
        flavorNamed(parts[0])
            .orElseThrow(
                () ->
                    new ScriptException(
                        file,
                        line,
                        "unknown dialect " + Spelling.quote(bracketed) + "; write " + choices()));
    String versions = parts.length == 2 ? parts[1] : "";
    return new Target(
        Optional.of(flavor),
        VersionRange.parse(versions)
            .orElseThrow(
                () ->
                    new ScriptException(
                        file,
                        line,
                        "no version is "
                            + Spelling.quote(versions)
                            + "; write a range as in [%1$s < 8.0.29] or [%1$s >= 10.6 < 11]"
                                .formatted(flavor.id()))));
  }

  private static Optional<Flavor> flavorNamed(String written) {
    return Flavor.named(written.replaceAll("\\h", "").toLowerCase(Locale.ROOT));
  }

  private static String choices() {
    List<String> all =
        new ArrayList<>(Flavor.all().stream().map(it -> "[" + it.id() + "]").toList());
    all.set(0, all.get(0) + ", which the reference engine also follows");
    String last = all.remove(all.size() - 1);
    return String.join(", ", all) + " or " + last;
  }

  /** The flavor, for a line that is the same on all its versions. */
  Optional<Flavor> withoutVersions(String file, int line) {
    if (!versions.equals(VersionRange.ANY)) {
      throw new ScriptException(
          file,
          line,
          "only an expect line can depend on the version; remove "
              + Spelling.quote(versions.written()));
    }
    return flavor;
  }
}

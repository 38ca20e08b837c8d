package dev.isodiff.reference.types.time;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.types.text.Strings;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Time zones by name. */
public final class TimeZones {
  private TimeZones() {}

  /** UTC, or a zone of the tz database that is named for a place, in any case of letters. */
  public static ZoneId named(String name) {
    if (name.matches("(?i)(etc/)?(utc|gmt)")) {
      return ZoneOffset.UTC;
    }
    if (name.contains("/") && !name.startsWith("System")) {
      for (String id : ZoneId.getAvailableZoneIds()) {
        if (id.equalsIgnoreCase(name)) {
          return ZoneId.of(id);
        }
      }
    }
    throw new Unsupported("the time zone \"" + name + "\"");
  }

  /** As {@link #named}, or one of the common abbreviations, each of which is a fixed offset. */
  public static ZoneId namedOrAbbreviated(String name) {
    return switch (Strings.lower(name)) {
      case "z", "zulu" -> ZoneOffset.UTC;
      case "pst" -> ZoneOffset.ofHours(-8);
      case "pdt", "mst" -> ZoneOffset.ofHours(-7);
      case "mdt" -> ZoneOffset.ofHours(-6);
      case "est" -> ZoneOffset.ofHours(-5);
      case "edt" -> ZoneOffset.ofHours(-4);
      case "cet" -> ZoneOffset.ofHours(1);
      case "cest", "eet" -> ZoneOffset.ofHours(2);
      case "eest" -> ZoneOffset.ofHours(3);
      case "jst" -> ZoneOffset.ofHours(9);
      default -> named(name);
    };
  }
}

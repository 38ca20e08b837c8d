package dev.isodiff.reference.types.function;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.task.WorkMeter;
import dev.isodiff.reference.types.TypeKind;
import dev.isodiff.reference.types.text.Like;
import dev.isodiff.reference.types.text.Regex;
import dev.isodiff.reference.types.text.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** LIKE, SIMILAR TO and regular expressions. */
final class PatternFunctions {
  private PatternFunctions() {}

  static @Nullable ScalarBody find(CallSignature call) {
    boolean negated = call.name().startsWith("!");
    return switch (call.name()) {
      case "~~", "!~~" -> a -> Like.matches(a.text(0), a.text(1)) != negated;
      case "~~*", "!~~*" ->
          a -> Like.matches(Strings.lower(a.text(0)), Strings.lower(a.text(1))) != negated;
      case "like_escape" -> a -> Like.withBackslash(a.text(0), a.text(1));
      case "similar_to_escape" -> a -> Like.similarAsRegex(a.text(0), a.textOr(1, "\\"));
      case "~", "!~" -> a -> regex(a, "").occursIn(a.text(0)) != negated;
      case "~*", "!~*" -> a -> regex(a, "i").occursIn(a.text(0)) != negated;
      case "regexp_like" -> a -> regex(a, a.textOr(2, "")).occursIn(a.text(0));
      case "substring" -> call.arity() == 2 ? PatternFunctions::firstMatch : null;
      case "regexp_match" -> PatternFunctions::groups;
      case "regexp_split_to_array" -> PatternFunctions::split;
      case "regexp_replace" -> call.has(3, TypeKind.INTEGER) ? null : PatternFunctions::replace;
      default -> null;
    };
  }

  private static Regex regex(Arguments a, String flags) {
    if (!flags.matches("i*")) {
      throw new Unsupported("the regular expression flags \"" + flags + "\"");
    }
    return new Regex(a.text(1), !flags.isEmpty());
  }

  private static @Nullable String firstMatch(Arguments a) {
    Matcher match = regex(a, "").locateIn(a.text(0));
    return match.find() ? match.group(Math.min(1, match.groupCount())) : null;
  }

  private static @Nullable List<String> groups(Arguments a) {
    Matcher match = regex(a, a.textOr(2, "")).locateIn(a.text(0));
    if (!match.find()) {
      return null;
    }
    List<String> groups = new ArrayList<>();
    for (int group = Math.min(1, match.groupCount()); group <= match.groupCount(); group++) {
      groups.add(match.group(group));
    }
    return groups;
  }

  /** An empty match splits nothing at either end of the text, or just after another match. */
  static List<String> split(Arguments a) {
    String text = a.text(0);
    ArrayFunctions.checkSize(text.length());
    Matcher match = regex(a, a.textOr(2, "")).locateIn(text);
    List<String> parts = new ArrayList<>();
    int start = 0;
    while (match.find()) {
      if (match.start() < text.length() && match.end() > start) {
        parts.add(text.substring(start, match.start()));
        start = match.end();
      }
    }
    parts.add(text.substring(start));
    return parts;
  }

  private static String replace(Arguments a) {
    String text = a.text(0);
    String flags = a.textOr(3, "");
    Matcher match = regex(a, flags.replace("g", "")).locateIn(text);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (boolean wanted = true; wanted && match.find(); wanted = flags.contains("g")) {
      result.append(text, copied, match.start());
      expand(a.text(2), match, result);
      copied = match.end();
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** Appends the replacement, in which {@code \1} is a group and {@code \&} the whole match. */
  private static void expand(String replacement, Matcher match, StringBuilder result) {
    WorkMeter.charge(1L + replacement.length());
    for (int i = 0; i < replacement.length(); i++) {
      boolean escape = replacement.charAt(i) == '\\' && i + 1 < replacement.length();
      int group = escape ? "&123456789\\".indexOf(replacement.charAt(i + 1)) : -1;
      if (group < 0) {
        result.append(replacement.charAt(i));
      } else if (replacement.charAt(++i) == '\\') {
        result.append('\\');
      } else if (group <= match.groupCount()) {
        result.append(match.group(group));
      }
      Strings.checkSize(result.length());
    }
  }
}

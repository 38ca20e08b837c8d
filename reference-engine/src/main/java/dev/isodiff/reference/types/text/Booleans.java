package dev.isodiff.reference.types.text;

import java.util.Locale;

/** The spellings of true and false. */
public final class Booleans {
  private Booleans() {}

  public static boolean parse(String text) {
    String word = Inputs.trim(text).toLowerCase(Locale.ROOT);
    if (!word.isEmpty()) {
      if ("true".startsWith(word)
          || "yes".startsWith(word)
          || word.equals("on")
          || word.equals("1")) {
        return true;
      }
      if ("false".startsWith(word)
          || "no".startsWith(word)
          || (word.length() > 1 && "off".startsWith(word))
          || word.equals("0")) {
        return false;
      }
    }
    throw Inputs.invalid("boolean", text);
  }
}

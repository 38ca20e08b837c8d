package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.paste.SessionName.Kind;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A client's prompt, such as {@code mysql>}, {@code shop=*#} or {@code T1>}.
 *
 * @param name the text before its closing signs
 * @param mark {@code =} for psql's, with {@code *} or {@code !} in a transaction; else empty
 * @param length how much of the line it takes
 */
record Prompt(String name, String mark, int length) {
  private static final Pattern SHAPE =
      Pattern.compile(
          "\\h*+(?<name>(?:[\\p{L}\\p{N}\\[(][\\p{L}\\p{N}_@:./\\[\\](){}\\h#-]{0,80}?)??)\\h?"
              + "(?:(?<mark>=[*!]?|[*!]=)[#>]|(?<![-=])>{1,3}+(?!=)|(?<=\\d)[#$](?=\\h))\\h*+");

  static Optional<Prompt> at(String line) {
    Matcher shape = SHAPE.matcher(line);
    if (!shape.lookingAt()) {
      return Optional.empty();
    }
    String mark = shape.group("mark") == null ? "" : shape.group("mark");
    Prompt prompt = new Prompt(shape.group("name").strip(), mark, shape.end());
    String rest = line.substring(shape.end()).strip();
    boolean isKnown =
        shape.group().strip().matches("[^ ]*=[*!]?#")
            || prompt.name.matches("(?i)(?:" + Clients.NAMES + ")(?: ?[\\[(].*)?");
    // "n > 1" and "SELECT a > (SELECT ...)" are no prompts.
    boolean isFollowed =
        Prose.startsWithVerb(rest)
            ? !rest.startsWith("(") && !Prose.startsWithVerb(prompt.name)
            : (rest.isEmpty() || rest.startsWith("\\") || Clients.QUIT.matcher(rest).matches())
                && prompt.session().isPresent();
    return isKnown || (isFollowed && !(prompt.name + mark).isEmpty())
        ? Optional.of(prompt)
        : Optional.empty();
  }

  /** The session, if the prompt holds a name that only a session would have. */
  Optional<SessionName> session() {
    SessionName whole = SessionName.of(name, Kind.NAMED);
    if (whole.isConventional()) {
      return Optional.of(whole);
    }
    Optional<SessionName> mentioned =
        Mention.in(name).map(Mention::name).filter(SessionName::isConventional);
    if (mentioned.isPresent()) {
      return mentioned;
    }
    for (String part : name.split("[\\h\\[\\](){}@]", -1)) {
      SessionName named = SessionName.of(part, Kind.NAMED);
      if (named.isConventional()) {
        return Optional.of(named);
      }
    }
    return Optional.empty();
  }

  /** The name in a prompt such as {@code alice>}. */
  Optional<SessionName> person() {
    return mark.isEmpty()
            && name.matches("\\p{L}[\\p{L}\\p{N}_-]{0,40}")
            && !name.matches("(?i)sql|" + Clients.NAMES)
        ? Optional.of(SessionName.of(name, Kind.NAMED))
        : Optional.empty();
  }

  boolean showsTransaction() {
    return mark.length() == 2;
  }
}

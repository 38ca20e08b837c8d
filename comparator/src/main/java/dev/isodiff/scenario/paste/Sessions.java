package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.ScriptLimits;
import dev.isodiff.scenario.paste.SessionName.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The sessions of a file, each under the first name that it was given. */
final class Sessions {
  private final Findings findings;
  private final List<SessionName> labels = new ArrayList<>();
  private final List<SessionName> met = new ArrayList<>();

  Sessions(List<SessionName> written, Findings findings) {
    this.findings = findings;
    for (SessionName name : written) {
      if (name.kind() == Kind.LABEL && !isSetup(name) && labels.size() <= ScriptLimits.SESSIONS) {
        add(labels, name);
      }
    }
  }

  static boolean isSetup(SessionName name) {
    return name.label().equalsIgnoreCase("setup");
  }

  boolean hasLabels() {
    return !labels.isEmpty();
  }

  boolean isLabel(SessionName name) {
    return labels.stream().anyMatch(label -> label.key().equals(name.key()));
  }

  /** The session that is labelled so, as in a comment {@code -- alice}. */
  Optional<SessionName> labelled(String text) {
    return labels.stream().filter(label -> label.label().equalsIgnoreCase(text)).findFirst();
  }

  /** The session that a name stands for, where {@code current} ran the statement before. */
  SessionName resolve(SessionName name, Optional<SessionName> current, int line) {
    SessionName session =
        switch (name.kind()) {
          case LABEL -> name;
          case EVERY ->
              throw findings.refusal(
                  line,
                  "cannot tell which one session runs this; write it under a heading such as -- Session 1, once for each session that runs it");
          case OTHER -> other(name, current, line);
          case ORDINAL ->
              name.position() <= met.size() && met.stream().noneMatch(SessionName::isNumber)
                  ? met.get(name.position() - 1)
                  : byKey(name, line);
          case NAMED, TRANSACTION, LOOSE -> byKey(name, line);
        };
    if (met.size() > ScriptLimits.SESSIONS) {
      throw findings.refusal(
          line, "more than the limit of " + ScriptLimits.SESSIONS + " sessions; use fewer");
    }
    return isSetup(session) ? session : add(met, session);
  }

  private SessionName other(SessionName name, Optional<SessionName> current, int line) {
    if (met.size() == 2 && current.isPresent() && name.key().equals("other")) {
      return met.get(met.get(0).equals(current.get()) ? 1 : 0);
    }
    if (met.size() > 1 || labels.size() > 1) {
      throw findings.refusal(
          line, "cannot tell which other session is meant; name it, as in -- Session 2");
    }
    int next = met.isEmpty() ? 1 : met.get(0).position() + 1;
    boolean lettered = !met.isEmpty() && !met.get(0).isNumber() && next > 1 && next <= 26;
    String label = lettered ? String.valueOf((char) ('A' + next - 1)) : name.label() + next;
    return SessionName.of(label, Kind.NAMED);
  }

  private SessionName byKey(SessionName name, int line) {
    List<SessionName> known = new ArrayList<>(labels);
    met.forEach(session -> add(known, session));
    List<SessionName> same = known.stream().filter(it -> it.key().equals(name.key())).toList();
    if (same.size() == 1) {
      return same.get(0);
    }
    // Beside A and B, is session 2 the one called B, or a third?
    Optional<SessionName> rival =
        known.stream()
            .filter(it -> name.position() > 0 && it.position() == name.position())
            .findFirst();
    if (rival.isPresent()) {
      throw findings.refusal(
          line,
          "cannot tell whether %s is the session called %s or another; use one name for each session throughout"
              .formatted(name.label(), rival.get().label()));
    }
    return name;
  }

  private static SessionName add(List<SessionName> names, SessionName name) {
    for (SessionName known : names) {
      if (known.label().equalsIgnoreCase(name.label())) {
        return known;
      }
    }
    names.add(name);
    return name;
  }
}

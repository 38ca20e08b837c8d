package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.paste.Findings.Shape;
import dev.isodiff.scenario.paste.Item.Lead;
import dev.isodiff.scenario.paste.Item.Remark;
import dev.isodiff.scenario.paste.Item.Sql;
import dev.isodiff.scenario.paste.Mention.Force;
import dev.isodiff.scenario.paste.SessionName.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Decides whose each statement is: by its label or prompt, else by its tag, else by the heading
 * above it. Without any, it is the last statement's session's.
 */
final class SessionAssigner {
  /** The tags that a scenario may have. */
  private static final Pattern HERMITAGE_TAG = Pattern.compile("(?s)\\h*+[Tt]\\d.*");

  /** A file's name says nothing of the sessions. */
  private static final Pattern INCLUDE = Pattern.compile("\\h*+include(?:\\[\\w++])?:");

  private static final Pattern ABOUT_A_WAITER =
      Pattern.compile(
          "(?i)\\W*+(?:is |now |gets )*+(?:unblock|resum|continu|proceed|wake|release).*");

  /** Text that may change the session, or end the steps, though it names no session. */
  private static final Pattern ELSEWHERE =
      Pattern.compile(
          "(?i)\\W*+(?:(?:meanwhile|concurrently|in parallel|at the same time|elsewhere|back (?:in|to)"
              + "|(?:in )?(?:the )?(?:first|second|other) one|alternatively|(?:as a |the )?workaround)\\b.*"
              + "|(?:in )?(?:the )?(?:\\w++ )?(?:session|connection|terminal|console|window)(?: \\w++){0,2}\\W*+"
              + "|(?!step|time|test|case|part|row|id|returns|result|gives|sees|reads|still|expect)"
              + "\\p{L}++ #?(?-i:\\d|[A-D])\\W*+)");

  /** A text that says who runs next. */
  private record Claim(int line, SessionName name, Force force, boolean asksToEnd) {}

  private final List<Item> items;
  private final Findings findings;
  private final Sessions sessions;
  private final Map<Item, Mention> mentions = new HashMap<>();
  private final TreeMap<Integer, Remark> tags = new TreeMap<>();
  private final TreeMap<Integer, Sql> statements = new TreeMap<>();
  private final boolean isScenario;
  private final boolean hasPlainNames;
  private final boolean promptsName;
  private final boolean personsName;
  private final List<Item> assigned = new ArrayList<>();
  private Optional<SessionName> current = Optional.empty();
  private Optional<Claim> claim = Optional.empty();
  private boolean claimIsFresh;
  private boolean followsHeading;

  private SessionAssigner(List<Item> items, Findings findings) {
    this.items = items;
    this.findings = findings;
    List<Lead> leads = new ArrayList<>();
    for (Item item : items) {
      if (item instanceof Sql sql) {
        leads.add(sql.lead());
        statements.putIfAbsent(sql.line(), sql);
      } else if (item instanceof Remark remark && !INCLUDE.matcher(remark.text()).lookingAt()) {
        Mention.in(remark.text()).ifPresent(mention -> note(remark, mention));
      }
    }
    sessions = new Sessions(leads.stream().flatMap(it -> it.owner().stream()).toList(), findings);
    List<Mention> headings =
        mentions.entrySet().stream()
            .filter(it -> !((Remark) it.getKey()).trailing())
            .map(Map.Entry::getValue)
            .filter(it -> it.force() == Force.HEADING)
            .toList();
    long hermitageTags = tags.values().stream().filter(SessionAssigner::isHermitage).count();
    isScenario = (sessions.hasLabels() || hermitageTags > headings.size()) && !findings.isPasted();
    hasPlainNames =
        sessions.hasLabels()
            || hermitageTags > 0
            || headings.stream().anyMatch(it -> it.name().kind() != Kind.LOOSE);
    List<Prompt> prompts = leads.stream().flatMap(it -> it.prompt().stream()).distinct().toList();
    // One name in every prompt is the database's.
    promptsName =
        prompts.stream().flatMap(it -> it.session().stream()).distinct().count() > 1
            || prompts.stream().anyMatch(it -> it.session().isEmpty())
            || headings.isEmpty();
    personsName =
        headings.isEmpty()
            && prompts.stream().flatMap(it -> it.person().stream()).distinct().count() > 1;
  }

  /** The same items, with an owner in the lead of each statement that has one. */
  static List<Item> assign(List<Item> items, Findings findings) {
    return new SessionAssigner(items, findings).assignAll();
  }

  private void note(Remark remark, Mention mention) {
    mentions.put(remark, mention);
    if (remark.trailing() && Mention.isFiller(mention.before())) {
      tags.put(remark.line(), remark);
    }
  }

  private static boolean isHermitage(Remark tag) {
    return HERMITAGE_TAG.matcher(tag.text()).matches();
  }

  private List<Item> assignAll() {
    for (Item item : items) {
      if (item instanceof Sql sql) {
        assigned.add(sql.with(sql.text(), withOwner(sql.lead(), owner(sql))));
      } else if (item instanceof Item.Quit quit) {
        Optional<SessionName> who = named(quit.lead()).or(() -> claim.map(Claim::name));
        Optional<SessionName> owner = who.map(it -> resolve(it, quit.line())).or(() -> current);
        assigned.add(new Item.Quit(quit.line(), withOwner(quit.lead(), owner)));
      } else if (item instanceof Item.Switch to) {
        claim(new Claim(to.line(), to.to(), Force.HEADING, false));
      } else if (item instanceof Remark remark) {
        read(remark);
      } else if (item instanceof Item.Shift shift) {
        if (!isScenario && followsHeading) {
          doubt(shift.line());
        }
      } else {
        claimIsFresh = false;
      }
    }
    return assigned;
  }

  private static Lead withOwner(Lead lead, Optional<SessionName> owner) {
    return new Lead(owner, lead.brackets(), lead.prompt(), lead.sharesLine());
  }

  private void read(Remark remark) {
    Mention mention = mentions.get(remark);
    if (mention == null || !mention.isBare()) {
      assigned.add(remark);
    } else if (!mention.after().replaceAll("\\W", "").isEmpty()) {
      String aside = mention.after().replaceAll("^\\W++|[^\\p{L}\\p{N}]++$", "");
      assigned.add(new Remark(remark.line(), aside, false, remark.trailing()));
    }
    if (remark.trailing()) {
      return;
    }
    Optional<SessionName> label = sessions.labelled(remark.text().replaceAll("[\\s:=*-]", ""));
    Optional<SessionName> shortName = Mention.shortNameIn(remark.text());
    if (label.isPresent()) {
      claim(new Claim(remark.line(), label.get(), Force.HEADING, false));
    } else if (mention != null) {
      read(remark, mention);
    } else if (shortName.filter(this::isKnown).isPresent()) {
      // "Back to 1" could as well speak of a value.
      boolean isSure = !shortName.get().isNumber() || remark.text().contains("#");
      if (isSure || !isScenario) {
        claim(
            new Claim(
                remark.line(), shortName.get(), isSure ? Force.HEADING : Force.PASSING, false));
      }
    } else if (!isScenario && ELSEWHERE.matcher(remark.text()).matches()) {
      doubt(remark.line());
    }
  }

  /** Whether a label or a heading somewhere in the file names that session. */
  private boolean isKnown(SessionName name) {
    return sessions.isLabel(name)
        || mentions.values().stream()
            .anyMatch(it -> it.force() == Force.HEADING && it.name().key().equals(name.key()));
  }

  /** The next statement is refused, unless something says whose it is. */
  private void doubt(int line) {
    claim(new Claim(line, new SessionName("", "", Kind.OTHER), Force.PASSING, false));
  }

  private void read(Remark remark, Mention mention) {
    SessionName name = mention.name();
    boolean isLoose = name.kind() == Kind.LOOSE && hasPlainNames && !sessions.isLabel(name);
    Force force = isLoose ? Force.PASSING : mention.force();
    if (isScenario) {
      // Its notes speak of the sessions all the time.
      boolean isVague =
          name.kind() == Kind.EVERY || (name.kind() == Kind.OTHER && !mention.isBare());
      if (force == Force.PASSING || isVague) {
        return;
      }
      NoteOrHeading reading =
          statementBelow(remark)
              .map(sql -> NoteOrHeading.of(mention, sql))
              .orElse(NoteOrHeading.HEADING);
      if (reading == NoteOrHeading.NOTE) {
        return;
      }
      force = reading == NoteOrHeading.UNCLEAR ? Force.ACTION : force;
    } else if (mention.force() == Force.HEADING && mention.after().endsWith(";")) {
      throw findings.refusal(
          remark.line(), "this comment may hold a step; put the statement on the line below it");
    }
    claim(new Claim(remark.line(), name, force, !isScenario && mention.asksToEnd()));
  }

  private Optional<Sql> statementBelow(Remark remark) {
    return Optional.ofNullable(statements.higherEntry(remark.line())).map(Map.Entry::getValue);
  }

  private void claim(Claim next) {
    if (claim.isPresent() && claimIsFresh) {
      Claim last = claim.get();
      if (next.force().compareTo(last.force()) < 0) {
        return;
      }
      if (last.asksToEnd() && current.isPresent() && !last.name().key().equals(next.name().key())) {
        throw findings.refusal(
            last.line(),
            "this asks for a step that is not written out; put COMMIT; or ROLLBACK; below it");
      }
      if (next.name().kind() == Kind.TRANSACTION
          && last.name().kind() == Kind.NAMED
          && last.line() == next.line() - 1
          && !isScenario
          && !last.name().key().equals(next.name().key())) {
        throw findings.refusal(
            next.line(),
            "a session and a transaction both head these statements; keep only the session's heading");
      }
    }
    claim = Optional.of(next);
    claimIsFresh = true;
  }

  private Optional<SessionName> named(Lead lead) {
    return lead.owner()
        .or(() -> lead.prompt().filter(unused -> promptsName).flatMap(Prompt::session))
        .or(() -> lead.prompt().filter(unused -> personsName).flatMap(Prompt::person));
  }

  private Optional<SessionName> owner(Sql sql) {
    Optional<Claim> heading = claim.filter(it -> binds(it, sql));
    claim = Optional.empty();
    Optional<SessionName> own = named(sql.lead());
    if (own.isPresent()) {
      followsHeading = false;
      SessionName session = resolve(own.get(), sql.line());
      return Sessions.isSetup(session) ? own : become(session);
    }
    Optional<Remark> tag =
        tags.subMap(sql.line(), true, sql.lastLine(), true).values().stream().findFirst();
    Optional<SessionName> tagged = tag.flatMap(it -> tagged(it, heading));
    if (tagged.isPresent()) {
      followsHeading = false;
      return become(tagged.get());
    }
    return heading.isPresent() ? headed(heading.get(), sql) : current;
  }

  /** Above the first step, the text is mostly an introduction. */
  private boolean binds(Claim heading, Sql sql) {
    if (current.isPresent()) {
      return true;
    }
    if (isScenario) {
      return heading.force() == Force.HEADING
          && heading.line() >= sql.line() - 1
          && !sql.effect().buildsTables();
    }
    return heading.force() != Force.PASSING
        && !(heading.name().kind() == Kind.EVERY && sql.effect().buildsTables());
  }

  private Optional<SessionName> tagged(Remark tag, Optional<Claim> heading) {
    Mention mention = Optional.ofNullable(mentions.get(tag)).orElseThrow();
    SessionName name = mention.name();
    if (isScenario && isHermitage(tag)) {
      return Optional.of(
          resolve(SessionName.of(name.label().toUpperCase(Locale.ROOT), Kind.LABEL), tag.line()));
    }
    boolean isHeaded = heading.filter(it -> it.force() != Force.PASSING).isPresent();
    boolean isNote =
        (name.kind() == Kind.LOOSE && hasPlainNames && !sessions.isLabel(name))
            || (name.kind() == Kind.EVERY && isScenario)
            || (mention.force() != Force.HEADING && (isScenario || isHeaded || followsHeading))
            || (ABOUT_A_WAITER.matcher(mention.after()).matches()
                && (isScenario || isHeaded || followsHeading))
            || (name.label().matches("t\\d++") && current.isEmpty() && !mention.isBare());
    if (isNote || (isScenario && current.isEmpty() && name.label().length() == 1)) {
      return Optional.empty();
    }
    if (!isScenario || !current.map(SessionName::key).equals(Optional.of(name.key()))) {
      findings.saw(Shape.TAGS);
    }
    if (ABOUT_A_WAITER.matcher(mention.after()).matches()
        || heading.filter(it -> isHeaded && !it.name().key().equals(name.key())).isPresent()) {
      throw findings.refusal(
          tag.line(),
          "cannot tell whether %s runs this statement; put its session's name before it, as in %s: COMMIT;"
              .formatted(name.label(), name.label()));
    }
    return Optional.of(resolve(name, tag.line()));
  }

  private Optional<SessionName> headed(Claim heading, Sql sql) {
    SessionName name = heading.name();
    if (current.filter(it -> it.key().equals(name.key())).isPresent()) {
      return current;
    }
    if (name.kind() == Kind.EVERY && heading.force() == Force.PASSING) {
      return current;
    }
    if (name.kind() != Kind.LABEL && heading.line() > 0 && !name.label().isEmpty()) {
      findings.saw(Shape.HEADINGS);
    } else if (isScenario) {
      findings.saw(Shape.HEADINGS);
    }
    if (heading.force() == Force.PASSING || (isScenario && heading.force() == Force.ACTION)) {
      throw findings.refusal(
          heading.line(),
          "cannot tell whether this hands the statement on line %d to another session; put a heading such as -- Session %s directly above that statement"
              .formatted(
                  sql.line(), name.isConventional() ? name.key().toUpperCase(Locale.ROOT) : "2"));
    }
    if (current.isEmpty() && (name.kind() == Kind.OTHER || name.position() == 2)) {
      adoptUnnamedFirstSession(name, heading.line());
    }
    followsHeading = true;
    return become(resolve(name, name.kind() == Kind.EVERY ? sql.line() : heading.line()));
  }

  /** People often name only the second session: the first has been typing all along. */
  private void adoptUnnamedFirstSession(SessionName second, int line) {
    int start = -1;
    boolean isOpen = false;
    for (int index = 0; index < assigned.size(); index++) {
      if (assigned.get(index) instanceof Sql sql) {
        Effect effect = sql.effect();
        start = effect.buildsTables() && !isOpen ? -1 : start < 0 ? index : start;
        isOpen = effect.begins() || effect.holds() || (isOpen && effect != Effect.END);
      }
    }
    if (!isOpen || sessions.hasLabels()) {
      return;
    }
    String label = second.label().equals("B") ? "A" : second.label().replaceFirst("2?$", "1");
    become(resolve(SessionName.of(label, Kind.NAMED), line));
    for (int index = start; index < assigned.size(); index++) {
      if (assigned.get(index) instanceof Sql sql) {
        assigned.set(index, sql.with(sql.text(), withOwner(sql.lead(), current)));
      }
    }
  }

  private SessionName resolve(SessionName name, int line) {
    return sessions.resolve(name, current, line);
  }

  private Optional<SessionName> become(SessionName session) {
    current = Optional.of(session);
    return current;
  }
}

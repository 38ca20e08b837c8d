package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.Effect;
import dev.isodiff.scenario.paste.Findings.Change;
import dev.isodiff.scenario.paste.Item.Lead;
import dev.isodiff.scenario.paste.Item.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows each session through the steps, and refuses a file that cannot mean what was read. */
final class StepChecks {
  private static final Pattern STEP_NUMBER =
      Pattern.compile(
          "(?i)\\b(?:step|time) ?#?(\\d{1,3})\\b|^\\W*+\\(?(\\d{1,3})(?:[.)](?!\\d)|$)");
  private static final String SETUP = "";

  private final Findings findings;
  private final Map<String, Integer> openSince = new HashMap<>();
  private final Map<String, Integer> quitAt = new HashMap<>();
  private final Set<String> holders = new HashSet<>();
  private final Set<String> markedByPrompt = new HashSet<>();
  private final TreeSet<Integer> numbers = new TreeSet<>();
  private boolean hasSteps;

  private StepChecks(Findings findings) {
    this.findings = findings;
  }

  /** The same items, with a ROLLBACK for each client that quits in a transaction. */
  static List<Item> check(List<Item> items, Findings findings) {
    StepChecks checks = new StepChecks(findings);
    List<Item> checked = new ArrayList<>();
    List<Sql> steps =
        items.stream()
            .filter(Sql.class::isInstance)
            .map(Sql.class::cast)
            .filter(sql -> !Setup.holds(sql))
            .toList();
    int lastStep = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).line();
    for (Item item : items) {
      if (item instanceof Item.Quit quit) {
        checks.quit(quit, quit.line() < lastStep).ifPresent(checked::add);
        continue;
      }
      if (item instanceof Sql sql) {
        checks.follow(sql);
      } else if (item instanceof Item.Remark remark && remark.line() <= lastStep) {
        checks.checkOrder(remark, steps.get(0).line());
      }
      checked.add(item);
    }
    checks.refuseStrayLabels(steps);
    return checked;
  }

  private static String session(Lead lead) {
    return lead.owner().filter(it -> !Sessions.isSetup(it)).map(SessionName::label).orElse(SETUP);
  }

  private void follow(Sql sql) {
    String session = session(sql.lead());
    Effect effect = sql.effect();
    if (!session.equals(SETUP) && !hasSteps && openSince.containsKey(SETUP)) {
      throw findings.refusal(
          openSince.get(SETUP),
          "no session is named for this statement, and what it starts is still open at the first step; put a heading such as -- Session 1 above it");
    }
    hasSteps |= !session.equals(SETUP);
    if (session.equals(SETUP) && effect == Effect.ISOLATION) {
      throw findings.refusal(
          sql.line(),
          "a level that is set before the first session is named would reach no session; write -- level: read-committed or the like, or set it under each session's heading");
    }
    if (quitAt.containsKey(session)) {
      throw findings.refusal(
          sql.line(),
          "%s has quit on line %d; give the new connection another name"
              .formatted(session, quitAt.get(session)));
    }
    sql.lead().prompt().ifPresent(prompt -> checkPrompt(prompt, session, sql.line()));
    if (effect.begins() || (effect.holds() && session.equals(SETUP))) {
      openSince.putIfAbsent(session, sql.line());
    } else if (effect == Effect.END || sql.text().matches("(?is)unlock\\b.*")) {
      openSince.remove(session);
      markedByPrompt.remove(session);
    } else if (effect.holds()) {
      holders.add(session);
    }
  }

  /** psql's prompt shows an open transaction, and so gives away a heading that is missing. */
  private void checkPrompt(Prompt prompt, String session, int line) {
    boolean contradicts =
        prompt.showsTransaction()
            ? !openSince.containsKey(session)
            : !prompt.mark().isEmpty() && markedByPrompt.contains(session);
    if (contradicts) {
      throw findings.refusal(
          line,
          "the prompt shows that this is not the session of the statement before, or that a BEGIN is missing; put a heading such as -- Session 2 above it");
    }
    if (prompt.showsTransaction()) {
      markedByPrompt.add(session);
    }
  }

  private Optional<Item> quit(Item.Quit quit, boolean stepsFollow) {
    String session = session(quit.lead());
    if (session.equals(SETUP)) {
      return Optional.empty();
    }
    if (holders.contains(session) && stepsFollow) {
      throw findings.refusal(
          quit.line(),
          "a session cannot quit before the end; write the ROLLBACK or the unlocking that quitting does");
    }
    quitAt.put(session, quit.line());
    if (openSince.remove(session) == null) {
      return Optional.empty();
    }
    findings.made(Change.QUIT, quit.line());
    Lead lead = new Lead(quit.lead().owner(), "", Optional.empty(), false);
    return Optional.of(new Sql(quit.line(), quit.line(), "ROLLBACK", ";", lead));
  }

  /** Some list each session's statements together, and give the order by numbers. */
  private void checkOrder(Item.Remark remark, int firstStep) {
    Matcher found = STEP_NUMBER.matcher(remark.text().strip());
    if (remark.line() < firstStep - 1 || !found.find()) {
      return;
    }
    boolean isSpelled = found.group(1) != null;
    if (isSpelled ? isReference(remark, found) : remark.trailing() && !isMarked(found)) {
      return;
    }
    int number = Integer.parseInt(found.group(isSpelled ? 1 : 2));
    if (numbers.add(number) && number < numbers.last() && number > numbers.first()) {
      throw findings.refusal(
          remark.line(),
          "step %d stands below step %d; put the statements in the order in which they are issued"
              .formatted(number, numbers.last()));
    }
  }

  /** "Session 1, step 3" numbers a step; "as in step 3" refers to one. */
  private static boolean isReference(Item.Remark remark, Matcher found) {
    String before = remark.text().strip().substring(0, found.start());
    return !before.matches("\\W*+") && Mention.in(before).filter(Mention::isBare).isEmpty();
  }

  /** After a query, a bare number is its result. */
  private static boolean isMarked(Matcher found) {
    return found.group().matches(".*[.)]");
  }

  /** "Afterwards:" on a line of its own has the form of a label. */
  private void refuseStrayLabels(List<Sql> steps) {
    List<SessionName> owners = steps.stream().flatMap(it -> it.lead().owner().stream()).toList();
    if (owners.stream()
        .noneMatch(it -> it.isConventional() && it.kind() != SessionName.Kind.LABEL)) {
      return;
    }
    for (Sql step : steps) {
      SessionName owner = step.lead().owner().orElseThrow();
      if (owner.kind() == SessionName.Kind.LABEL && !owner.isConventional()) {
        throw findings.refusal(
            step.line(),
            "cannot tell whether %s is a session; name the sessions alike, or remove \"%s:\""
                .formatted(owner.label(), owner.label()));
      }
    }
  }
}

package dev.isodiff.analysis.stress;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.OnError;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Scenario;
import dev.isodiff.scenario.ScriptException;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.TransactionControl;
import dev.isodiff.scenario.outline.Command;
import dev.isodiff.scenario.set.SetCommand;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A scenario's sessions, as the clients of one engine run them. */
public final class LoadScript {
  private static final Pattern ROLLBACK = Phrase.pattern("rollback|abort");

  /** A SET that outlasts its transaction. */
  private static final Pattern SETS_SESSION =
      Phrase.pattern("set(?! (local|transaction|constraints|@) )|use");

  final Dialect dialect;
  final boolean retries;

  /** The steps of each session that has SQL for this engine. */
  final List<List<LoadStep>> sessions = new ArrayList<>();

  private final Scenario scenario;
  private final Set<List<String>> settingsBySession = new HashSet<>();

  LoadScript(Scenario scenario, Flavor flavor) {
    this.scenario = scenario;
    dialect = flavor.dialect();
    retries = scenario.script().onError() == OnError.RETRY;
    for (String session : scenario.script().sessions()) {
      List<Statement> statements =
          scenario.script().steps().stream()
              .filter(step -> step.session().equals(session))
              .flatMap(step -> step.sql().in(flavor).stream())
              .toList();
      if (!statements.stream().allMatch(Statement::setsVariable)) {
        sessions.add(read(session, statements));
      }
    }
  }

  /**
   * Refuses a scenario that cannot be run as a load on an engine of that flavor.
   *
   * @throws ScriptException with the place and the reason
   */
  public static void check(Scenario scenario, Flavor flavor) {
    if (new LoadScript(scenario, flavor).sessions.isEmpty()) {
      throw new ScriptException(
          scenario.file(), "no step has SQL for " + flavor.id() + "; choose engines with --engine");
    }
  }

  /**
   * Whether each client must keep to one session, because they configure their connections in
   * different ways. Otherwise a client picks a session for each round, as pgbench picks a script.
   */
  boolean pinsClients() {
    return settingsBySession.size() > 1;
  }

  private List<LoadStep> read(String session, List<Statement> statements) {
    List<LoadStep> steps = new ArrayList<>();
    List<String> settings = new ArrayList<>();
    for (int index = 0; index < statements.size(); index++) {
      Statement statement = statements.get(index);
      if (statement.setsVariable()) {
        SetCommand set = SetCommand.parse(statement.sql());
        steps.add(
            new LoadStep.Assign(
                statement.line(),
                mentions(session, statement, set.variables()),
                LoadStep.keyOf(set.name()),
                set.expression()));
        continue;
      }
      boolean guarded =
          index + 1 < statements.size()
              && TransactionControl.of(statements.get(index + 1).sql(), dialect)
                  == TransactionControl.ROLLBACK_TO_SAVEPOINT;
      List<SqlToken> code = SqlScanner.code(statement.sql(), dialect);
      Phrase words = Phrase.of(code);
      TransactionControl control = TransactionControl.of(words, dialect);
      if (control == TransactionControl.CHAINED_OR_TWO_PHASE) {
        throw refusal(statement, "count AND CHAIN or a two-phase commit; write a plain COMMIT");
      }
      if (words.startsWith(SETS_SESSION)) {
        settings.add(statement.sql());
      }
      steps.add(
          new LoadStep.Send(
              statement,
              mentions(session, statement, code),
              control,
              isWork(statement),
              words.startsWith(ROLLBACK),
              guarded));
    }
    settingsBySession.add(settings);
    return steps;
  }

  private boolean isWork(Statement statement) {
    List<Command> commands = Command.in(statement.sql(), dialect);
    if (commands.size() > 1) {
      throw refusal(
          statement, "count the transactions inside one step; give each statement a step");
    }
    return commands.stream()
        .map(Command::kind)
        .anyMatch(kind -> kind != Command.Kind.TRANSACTION && kind != Command.Kind.SESSION);
  }

  private List<LoadStep.Mention> mentions(
      String session, Statement statement, List<SqlToken> code) {
    List<LoadStep.Mention> mentions = new ArrayList<>();
    for (SqlToken token : code) {
      if (token.kind() == SqlToken.Kind.VARIABLE) {
        if (!token.owner().orElse(session).equalsIgnoreCase(session)) {
          throw refusal(
              statement,
              "hand "
                  + token.text()
                  + " from one session to another; let each read or set its own");
        }
        mentions.add(new LoadStep.Mention(token));
      }
    }
    return mentions;
  }

  private ScriptException refusal(Statement statement, String what) {
    return new ScriptException(scenario.file(), statement.line(), "stress cannot " + what);
  }
}

package dev.isodiff.analysis.explore.pairs;

import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.Flavor;
import dev.isodiff.scenario.Phrase;
import dev.isodiff.scenario.Script;
import dev.isodiff.scenario.SqlScanner;
import dev.isodiff.scenario.SqlToken;
import dev.isodiff.scenario.Statement;
import dev.isodiff.scenario.Step;
import dev.isodiff.scenario.TransactionControl;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Cuts one session's steps into transactions, by their words. That only chooses what is explored
 * together: a verdict still goes by where the server says that a transaction ended.
 */
public final class TransactionSplitter {
  private static final Pattern BEGINS = Phrase.pattern("begin|start transaction");
  private static final Pattern SETTING = Phrase.pattern("set|use");
  private static final Pattern NEXT_ONLY = Phrase.pattern("set transaction");
  private static final Pattern AUTOCOMMIT_OFF = Phrase.pattern("autocommit = (0|off|false)");
  private static final Pattern AUTOCOMMIT_ON = Phrase.pattern("autocommit = (1|on|true)");

  /** A transaction's own steps, and the settings in force when it began. */
  private record Piece(List<Step> settings, List<Step> steps) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final List<Step> settings = new ArrayList<>();
  private final List<Step> current = new ArrayList<>();
  private boolean open;
  private boolean autocommit = true;

  private TransactionSplitter() {}

  /**
   * The script's transactions, session by session. One that repeats another exactly is left out.
   */
  public static List<ScriptTransaction> split(Script script) {
    Map<List<String>, ScriptTransaction> distinct = new LinkedHashMap<>();
    for (String session : script.sessions()) {
      TransactionSplitter splitter = new TransactionSplitter();
      script.steps().stream().filter(step -> step.session().equals(session)).forEach(splitter::add);
      splitter.end();
      for (Piece piece : splitter.pieces) {
        List<Step> steps =
            Stream.concat(piece.settings().stream(), piece.steps().stream()).toList();
        String name =
            session
                + (splitter.pieces.size() > 1
                    ? " (step " + piece.steps().get(0).number() + ")"
                    : "");
        distinct.putIfAbsent(
            steps.stream()
                .flatMap(step -> step.sql().lines().values().stream())
                .map(Statement::sql)
                .toList(),
            new ScriptTransaction(name, session, steps));
      }
    }
    return List.copyOf(distinct.values());
  }

  private void add(Step step) {
    Map.Entry<Flavor, Statement> line = step.sql().lines().entrySet().iterator().next();
    Dialect dialect = line.getKey().dialect();
    List<Phrase> statements = Phrase.of(line.getValue().sql(), dialect).statements();
    if (statements.isEmpty() || line.getValue().setsVariable()) {
      current.add(step);
      return;
    }
    Phrase first = statements.get(0);
    boolean ends =
        TransactionControl.of(statements.get(statements.size() - 1), dialect)
            == TransactionControl.END;
    autocommit =
        !first.startsWith(SETTING)
            ? autocommit
            : first.has(AUTOCOMMIT_ON) || (autocommit && !first.has(AUTOCOMMIT_OFF));
    if (!open && first.startsWith(SETTING)) {
      (first.startsWith(NEXT_ONLY) ? current : settings).add(step);
    } else if (open || !ends || statements.size() > 1) {
      if (open && first.startsWith(BEGINS)) {
        end();
      }
      rejoinIfItNeedsVariables(line.getValue(), dialect);
      current.add(step);
      open |= first.startsWith(BEGINS) || !autocommit;
      if (ends || !open) {
        end();
      }
    }
  }

  /** A step that takes a variable from an earlier transaction cannot run without that one. */
  private void rejoinIfItNeedsVariables(Statement statement, Dialect dialect) {
    for (SqlToken token : SqlScanner.code(statement.sql(), dialect)) {
      if (token.kind() == SqlToken.Kind.VARIABLE && !maySet(current, token.name())) {
        int source = pieces.size() - 1;
        while (source >= 0 && !maySet(pieces.get(source).steps(), token.name())) {
          source--;
        }
        while (source >= 0 && pieces.size() > source) {
          current.addAll(0, pieces.remove(pieces.size() - 1).steps());
        }
      }
    }
  }

  private static boolean maySet(List<Step> steps, String variable) {
    return steps.stream()
        .flatMap(step -> step.sql().lines().values().stream())
        .filter(statement -> statement.storesRow() || statement.setsVariable())
        .map(
            statement ->
                (statement.variablePrefix() + " " + statement.sql()).toLowerCase(Locale.ROOT))
        .anyMatch(sql -> sql.contains(variable.toLowerCase(Locale.ROOT)) || sql.contains("*"));
  }

  private void end() {
    if (!current.isEmpty()) {
      pieces.add(new Piece(List.copyOf(settings), List.copyOf(current)));
    }
    current.clear();
    open = false;
  }
}

package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.TransactionStatement;
import dev.isodiff.reference.sql.tree.TransactionStatement.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The statements that open and end transactions and savepoints, after their first word. */
final class TransactionParser {
  static final String ISOLATION = "transaction_isolation";

  private static final Set<String> MODE_WORDS = Keywords.words("deferrable isolation not read");

  private TransactionParser() {}

  static TransactionStatement begin(Tokens in) {
    noiseWord(in);
    return new TransactionStatement.Begin(optionalModes(in));
  }

  static TransactionStatement start(Tokens in) {
    in.expect("transaction");
    return new TransactionStatement.Begin(optionalModes(in));
  }

  static TransactionStatement commit(Tokens in) {
    return in.accept("prepared")
        ? new TransactionStatement.FinishPrepared(in.string(), true)
        : end(in);
  }

  static TransactionStatement end(Tokens in) {
    noiseWord(in);
    return new TransactionStatement.Commit(chain(in));
  }

  static TransactionStatement rollback(Tokens in) {
    if (in.accept("prepared")) {
      return new TransactionStatement.FinishPrepared(in.string(), false);
    }
    noiseWord(in);
    return in.accept("to")
        ? new TransactionStatement.RollbackTo(savepoint(in))
        : new TransactionStatement.Rollback(chain(in));
  }

  static TransactionStatement abort(Tokens in) {
    noiseWord(in);
    return new TransactionStatement.Rollback(chain(in));
  }

  /** The word SAVEPOINT is optional, and may itself be the name. */
  static String savepoint(Tokens in) {
    if (in.peek(1).isName()) {
      in.accept("savepoint");
    }
    return NameParser.name(in);
  }

  static List<Mode> modes(Tokens in) {
    List<Mode> modes = new ArrayList<>();
    do {
      modes.add(mode(in));
    } while (in.accept(",") || in.atAny(MODE_WORDS));
    return List.copyOf(modes);
  }

  private static List<Mode> optionalModes(Tokens in) {
    return in.atAny(MODE_WORDS) ? modes(in) : List.of();
  }

  private static Mode mode(Tokens in) {
    if (in.acceptPhrase("isolation", "level")) {
      return new Mode(ISOLATION, level(in));
    }
    if (in.accept("read")) {
      return new Mode("transaction_read_only", in.either("only", "write") ? "on" : "off");
    }
    boolean negated = in.accept("not");
    in.expect("deferrable");
    return new Mode("transaction_deferrable", negated ? "off" : "on");
  }

  private static String level(Tokens in) {
    if (in.acceptPhrase("repeatable", "read")) {
      return "repeatable read";
    }
    if (in.either("serializable", "read")) {
      return "serializable";
    }
    return in.either("committed", "uncommitted") ? "read committed" : "read uncommitted";
  }

  private static void noiseWord(Tokens in) {
    if (!in.accept("work")) {
      in.accept("transaction");
    }
  }

  static boolean chain(Tokens in) {
    if (!in.accept("and")) {
      return false;
    }
    boolean negated = in.accept("no");
    in.expect("chain");
    return !negated;
  }
}

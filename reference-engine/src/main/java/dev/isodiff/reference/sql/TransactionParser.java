package dev.isodiff.reference.sql;

import dev.isodiff.reference.sql.tree.TransactionControl;
import dev.isodiff.reference.sql.tree.TransactionControl.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The statements that open and end transactions and savepoints, after their first word. */
final class TransactionParser {
  static final String ISOLATION = "transaction_isolation";

  private static final Set<String> MODE_WORDS = Keywords.words("deferrable isolation not read");

  private TransactionParser() {}

  static TransactionControl begin(Tokens in) {
    noiseWord(in);
    return new TransactionControl.Begin(optionalModes(in));
  }

  static TransactionControl start(Tokens in) {
    in.expect("transaction");
    return new TransactionControl.Begin(optionalModes(in));
  }

  static TransactionControl commit(Tokens in) {
    in.refuse("prepared transactions", "prepared");
    return end(in);
  }

  static TransactionControl end(Tokens in) {
    noiseWord(in);
    return new TransactionControl.Commit(chain(in));
  }

  static TransactionControl rollback(Tokens in) {
    in.refuse("prepared transactions", "prepared");
    noiseWord(in);
    return in.accept("to")
        ? new TransactionControl.RollbackTo(savepoint(in))
        : new TransactionControl.Rollback(chain(in));
  }

  static TransactionControl abort(Tokens in) {
    noiseWord(in);
    return new TransactionControl.Rollback(chain(in));
  }

  /** The word SAVEPOINT is optional, and may itself be the name. */
  static String savepoint(Tokens in) {
    if (in.peek(1).isName()) {
      in.accept("savepoint");
    }
    return Names.name(in);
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

  private static boolean chain(Tokens in) {
    if (!in.accept("and")) {
      return false;
    }
    boolean negated = in.accept("no");
    in.expect("chain");
    return !negated;
  }
}

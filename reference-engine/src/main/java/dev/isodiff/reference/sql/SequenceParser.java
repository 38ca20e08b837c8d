package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.SequenceOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** CREATE SEQUENCE, ALTER SEQUENCE and their options. */
final class SequenceParser {
  private static final Set<String> OTHER_OPTIONS = Keywords.words("logged sequence unlogged");

  private SequenceParser() {}

  static DdlStatement create(Tokens in) {
    boolean ifNotExists = OptionParser.ifNotExists(in);
    String name = NameParser.relation(in);
    return new DdlStatement.CreateSequence(
        name, ifNotExists, in.atEndOfStatement() ? List.of() : someOptions(in));
  }

  static DdlStatement alter(Tokens in) {
    boolean ifExists = OptionParser.ifExists(in);
    String name = NameParser.relation(in);
    in.refuseAny("ALTER SEQUENCE ... ", AlterTableParser.OTHER_ACTIONS);
    in.refuseAny("ALTER SEQUENCE ... ", AlterTableParser.ACTION_WORDS);
    in.refuse("ALTER SEQUENCE ... NO", "no", "inherit");
    in.refuse("ALTER SEQUENCE ... NO", "no", "force");
    return new DdlStatement.AlterSequence(name, ifExists, someOptions(in));
  }

  static List<SequenceOption> someOptions(Tokens in) {
    List<SequenceOption> options = new ArrayList<>();
    do {
      options.add(option(in));
    } while (!in.atEndOfStatement() && !in.at(")"));
    return List.copyOf(options);
  }

  /** What follows {@code AS IDENTITY}, where the sequence may be given a name. */
  static List<SequenceOption> identityOptions(Tokens in) {
    List<SequenceOption> options = new ArrayList<>();
    if (in.accept("(")) {
      do {
        options.add(
            in.acceptPhrase("sequence", "name")
                ? new SequenceOption.Name(NameParser.relation(in))
                : option(in));
      } while (!in.accept(")"));
    }
    return List.copyOf(options);
  }

  private static SequenceOption option(Tokens in) {
    in.refuseAny("the sequence option ", OTHER_OPTIONS);
    if (in.accept("as")) {
      return new SequenceOption.As(TypeParser.element(in));
    }
    if (in.accept("increment")) {
      in.accept("by");
      return new SequenceOption.Increment(number(in));
    }
    if (in.accept("start")) {
      in.acceptPairedOrNot("with");
      return new SequenceOption.Start(number(in));
    }
    if (in.accept("restart")) {
      return new SequenceOption.Restart(
          in.acceptPairedOrNot("with") || in.atSignedNumber() ? Long.valueOf(number(in)) : null);
    }
    if (in.accept("cache")) {
      return new SequenceOption.Cache(number(in));
    }
    if (in.acceptPhrase("owned", "by")) {
      return owner(NameParser.parts(in, NameParser.name(in)));
    }
    boolean negated = in.accept("no");
    if (in.accept("cycle")) {
      return new SequenceOption.Cycle(!negated);
    }
    boolean minimum = in.either("minvalue", "maxvalue");
    Long bound = negated ? null : Long.valueOf(number(in));
    return minimum ? new SequenceOption.Minimum(bound) : new SequenceOption.Maximum(bound);
  }

  private static SequenceOption owner(List<String> parts) {
    if (parts.equals(List.of("none"))) {
      return new SequenceOption.OwnedByNone();
    }
    int last = parts.size() - 1;
    if (last == 0) {
      throw new Unsupported("OWNED BY without a column");
    }
    return new SequenceOption.OwnedBy(NameParser.relation(parts.subList(0, last)), parts.get(last));
  }

  private static long number(Tokens in) {
    try {
      return Long.parseLong(in.signedNumber());
    } catch (NumberFormatException notBigint) {
      throw new Unsupported("sequence options that are no bigint");
    }
  }
}

package dev.isodiff.reference.sql;

import static dev.isodiff.reference.sql.PlFragments.expression;

import dev.isodiff.reference.error.SqlError;
import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.PlStatement;
import dev.isodiff.reference.sql.tree.PlStatement.Block;
import dev.isodiff.reference.sql.tree.PlStatement.Declaration;
import dev.isodiff.reference.sql.tree.PlStatement.Fragment;
import dev.isodiff.reference.sql.tree.PlStatement.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses a body in PL/pgSQL, as {@code pl_gram.y} does. */
public final class PlParser {
  /** What RETURN may be followed by. */
  public enum Returns {
    VALUE,
    SET,
    VOID,
    OUT_PARAMETERS,
    PROCEDURE
  }

  private static final Set<String> LIST_ENDS =
      Keywords.words("end else elsif elseif when exception");
  private static final Set<String> LOOPS = Keywords.words("loop while for foreach");
  private static final Set<String> CURSOR_WORDS = Keywords.words("open fetch move close");
  private static final Set<String> AFTER_TARGET = Keywords.words(":= = . [");

  private final Tokens in;
  private final Returns returns;
  private final PlNames names = new PlNames();
  private final List<Declaration> declarations = new ArrayList<>();

  private PlParser(String body, Returns returns) {
    this.in = new Tokens(body);
    this.returns = returns;
  }

  /**
   * Parses the body of the function with that name.
   *
   * @param variables those that it has without declaring them
   */
  public static PlStatement.Program parse(
      String body, String function, Set<String> variables, Returns returns) {
    PlParser parser = new PlParser(body, returns);
    parser.names.enter(function, false);
    variables.forEach(name -> parser.names.declare(name, false));
    try {
      return parser.program();
    } catch (PlFragments.Rejected rejected) {
      throw rejected.error;
    } catch (SqlError error) {
      // PostgreSQL words the mistakes of this grammar in many ways, which are not modelled.
      throw new Unsupported("PL/pgSQL with a " + error.getMessage());
    }
  }

  private PlStatement.Program program() {
    PlStatement.VariableConflict conflict = PlStatement.VariableConflict.ERROR;
    if (acceptOperator("#")) {
      in.expect("variable_conflict");
      if (!in.accept("error")) {
        conflict =
            in.either("use_variable", "use_column")
                ? PlStatement.VariableConflict.USE_VARIABLE
                : PlStatement.VariableConflict.USE_COLUMN;
      }
    }
    Block block = block(label());
    in.accept(";");
    in.take(in.peek().kind() == Token.Kind.END);
    return new PlStatement.Program(block, conflict, declarations);
  }

  private boolean acceptOperator(String operator) {
    boolean found = in.peek().kind() == Token.Kind.OPERATOR && in.peek().text().equals(operator);
    if (found) {
      in.next();
    }
    return found;
  }

  private @Nullable String label() {
    if (!acceptOperator("<<")) {
      return null;
    }
    String label = NameParser.label(in);
    if (!acceptOperator(">>")) {
      throw in.unexpected();
    }
    return label;
  }

  private void endLabel(@Nullable String label) {
    if (in.peek().isLabel()) {
      in.take(in.peek().text().equals(label));
    }
    names.leave();
  }

  private Block block(@Nullable String label) {
    names.enter(label, false);
    List<Declaration> own = new ArrayList<>();
    for (boolean declares = in.at("declare"); declares && !in.at("begin"); ) {
      if (!in.accept("declare")) {
        own.add(declaration());
      }
    }
    declarations.addAll(own);
    in.expect("begin");
    List<PlStatement> body = statements();
    List<PlStatement.Handler> handlers = new ArrayList<>();
    if (in.accept("exception")) {
      do {
        handlers.add(handler());
      } while (in.at("when"));
    }
    in.expect("end");
    endLabel(label);
    return new Block(label, own, body, handlers);
  }

  private Declaration declaration() {
    String name = NameParser.label(in);
    in.refuse("ALIAS in PL/pgSQL", "alias");
    if (in.at("cursor") || in.at("scroll") || in.at("no", "scroll")) {
      throw new Unsupported("cursor variables in PL/pgSQL");
    }
    boolean constant = in.accept("constant");
    PlStatement.DeclaredType type = declaredType();
    in.refuse("COLLATE", "collate");
    boolean notNull = in.acceptPhrase("not", "null");
    Fragment initial =
        in.accept(":=") || in.accept("=") || in.accept("default") ? expression(in, ";") : null;
    in.take(in.at(";") && (initial != null || !notNull));
    names.declare(name, constant);
    return new Declaration(name, type, constant, notNull, initial);
  }

  private PlStatement.DeclaredType declaredType() {
    int ahead = 1;
    while (in.peek(ahead).is(".")) {
      ahead += 2;
    }
    if (!in.peek(ahead).is("%")) {
      return new PlStatement.NamedType(TypeParser.type(in));
    }
    List<String> parts = NameParser.parts(in, NameParser.label(in));
    in.expect("%");
    if (in.either("rowtype", "type")) {
      return new PlStatement.RowTypeOf(NameParser.relation(parts));
    }
    String last = parts.remove(parts.size() - 1);
    return new PlStatement.TypeOf(
        new Target(parts.isEmpty() ? null : NameParser.relation(parts), last));
  }

  private PlStatement.Handler handler() {
    in.expect("when");
    List<String> states = new ArrayList<>();
    boolean others = false;
    do {
      if (in.accept("others")) {
        others = true;
      } else {
        states.addAll(PlErrorParser.states(in));
      }
    } while (in.accept("or"));
    in.expect("then");
    return new PlStatement.Handler(states, others, statements());
  }

  private List<PlStatement> statements() {
    List<PlStatement> statements = new ArrayList<>();
    while (!in.atAny(LIST_ENDS)) {
      if (!in.accept("null")) {
        statements.add(in.nested(unused -> statement()));
      }
      in.expect(";");
    }
    return statements;
  }

  private PlStatement statement() {
    String label = label();
    if (in.atAny(LOOPS)) {
      return loop(label);
    }
    if (label != null || in.at("declare") || in.at("begin")) {
      return block(label);
    }
    if (AFTER_TARGET.contains(in.peek(1).key())) {
      Target target = names.target(in);
      in.either(":=", "=");
      return new PlStatement.Assign(target, expression(in, ";"));
    }
    if (in.atAny(CURSOR_WORDS)) {
      throw new Unsupported("cursor variables in PL/pgSQL");
    }
    Token first = in.peek();
    in.take(first.kind() != Token.Kind.END && first.isLabel());
    return switch (first.key()) {
      case "if" -> conditional();
      case "case" -> choice();
      case "exit", "continue" -> exit(first.is("exit"));
      case "return" -> returning();
      case "raise" -> PlErrorParser.raise(in);
      case "get" -> PlErrorParser.diagnostics(in, names);
      case "assert" ->
          new PlStatement.Assert(
              expression(in, ",", ";"), in.accept(",") ? expression(in, ";") : null);
      case "perform" -> new PlStatement.Perform(expression(in, ";"));
      case "execute" -> execute();
      case "commit", "rollback" ->
          new PlStatement.EndTransaction(first.is("commit"), TransactionParser.chain(in));
      default -> sql(first);
    };
  }

  private PlStatement conditional() {
    List<PlStatement.Branch> branches = new ArrayList<>();
    do {
      branches.add(branch(expression(in, "then")));
    } while (in.accept("elsif") || in.accept("elseif"));
    List<PlStatement> otherwise = in.accept("else") ? statements() : List.of();
    in.expect("end", "if");
    return new PlStatement.Choice(null, branches, otherwise);
  }

  private PlStatement choice() {
    Fragment operand = in.at("when") ? null : expression(in, "when");
    List<PlStatement.Branch> branches = new ArrayList<>();
    while (in.accept("when")) {
      branches.add(
          branch(
              operand == null
                  ? expression(in, "then")
                  : PlFragments.parse(
                      "SELECT \"%s\" IN (%s)"
                          .formatted(PlStatement.Choice.OPERAND, PlFragments.text(in, "then")))));
    }
    List<PlStatement> otherwise = in.accept("else") ? statements() : null;
    in.expect("end", "case");
    return new PlStatement.Choice(operand, branches, otherwise);
  }

  private PlStatement.Branch branch(Fragment condition) {
    in.expect("then");
    return new PlStatement.Branch(condition, statements());
  }

  private PlStatement loop(@Nullable String label) {
    names.enter(label, true);
    PlStatement.Iteration iteration;
    if (in.accept("for")) {
      iteration = isRange() ? range() : rows();
    } else if (in.accept("foreach")) {
      Target target = names.target(in);
      in.refuse("FOREACH ... SLICE", "slice");
      in.expect("in", "array");
      iteration = new PlStatement.OverArray(target, expression(in, "loop"));
    } else {
      iteration = new PlStatement.While(in.accept("while") ? expression(in, "loop") : null);
    }
    in.expect("loop");
    List<PlStatement> body = statements();
    in.expect("end", "loop");
    endLabel(label);
    return new PlStatement.Loop(label, iteration, body);
  }

  private boolean isRange() {
    int ahead = 0;
    while (!in.peek(ahead).is("..")
        && !in.peek(ahead).is("loop")
        && in.peek(ahead).kind() != Token.Kind.END
        && !in.peek(ahead).isFailure()) {
      ahead++;
    }
    return in.peek(ahead).is("..");
  }

  private PlStatement.Iteration range() {
    String variable = NameParser.label(in);
    in.expect("in");
    boolean reverse = in.accept("reverse");
    Fragment from = expression(in, "..");
    in.next();
    Fragment to = expression(in, "by", "loop");
    names.declare(variable, false);
    return new PlStatement.OverRange(
        variable, reverse, from, to, in.accept("by") ? expression(in, "loop") : null);
  }

  private PlStatement.Iteration rows() {
    List<Target> targets = in.list(names::target);
    in.expect("in");
    return new PlStatement.OverRows(targets, query("loop"));
  }

  private PlStatement.Command query(String ender) {
    return in.accept("execute")
        ? new PlStatement.Dynamic(expression(in, "using", ender), using(ender))
        : PlFragments.parse(PlFragments.text(in, ender));
  }

  private List<Fragment> using(String ender) {
    return in.accept("using") ? in.list(unused -> expression(in, ",", ";", ender)) : List.of();
  }

  private PlStatement exit(boolean leaves) {
    String label = in.at("when") || in.at(";") ? null : NameParser.label(in);
    if (!names.canJump(leaves, label)) {
      throw new Unsupported("EXIT or CONTINUE with no loop or block to go to");
    }
    return new PlStatement.Exit(leaves, label, in.accept("when") ? expression(in, ";") : null);
  }

  private PlStatement returning() {
    if (in.at("next") || in.at("query")) {
      String word = in.next().text().toUpperCase(Locale.ROOT);
      if (returns != Returns.SET) {
        throw new PlFragments.Rejected(
            SqlState.DATATYPE_MISMATCH.error(
                "cannot use RETURN " + word + " in a non-SETOF function"));
      }
      return word.equals("QUERY")
          ? new PlStatement.ReturnQuery(query(";"))
          : new PlStatement.ReturnNext(in.at(";") ? null : expression(in, ";"));
    }
    if (returns == Returns.VALUE) {
      return new PlStatement.Return(expression(in, ";"));
    }
    if (!in.at(";")) {
      String prefix = "RETURN cannot have a parameter in ";
      throw returns == Returns.PROCEDURE
          ? PlFragments.syntaxError(prefix + "a procedure")
          : new PlFragments.Rejected(
              SqlState.DATATYPE_MISMATCH.error(
                  prefix
                      + (returns == Returns.SET
                          ? "function returning set"
                          : returns == Returns.VOID
                              ? "function returning void"
                              : "function with OUT parameters")));
    }
    return new PlStatement.Return(null);
  }

  private PlStatement execute() {
    Fragment text = expression(in, "into", "using", ";");
    List<Fragment> using = using("into");
    boolean strict = in.at("into", "strict");
    List<Target> into = in.at("into") ? into() : List.of();
    return new PlStatement.Run(
        new PlStatement.Dynamic(text, using.isEmpty() ? using(";") : using), into, strict);
  }

  private List<Target> into() {
    in.expect("into");
    in.accept("strict");
    return in.list(names::target);
  }

  /** An INTO clause may stand anywhere in the statement, and is cut out of it. */
  private PlStatement sql(Token first) {
    StringBuilder text = new StringBuilder();
    int from = first.start();
    List<Target> into = List.of();
    boolean strict = false;
    while (!in.at(";")) {
      if (in.at("into")
          && into.isEmpty()
          && !in.peek(-1).is("insert")
          && !in.peek(-1).is("merge")) {
        text.append(in.textBetween(from, in.peek().start()));
        strict = in.at("into", "strict");
        into = into();
        from = in.peek().start();
      } else {
        in.take(!in.atEndOfStatement() && !in.peek().isFailure());
      }
    }
    text.append(in.textBetween(from, in.peek().start()));
    return new PlStatement.Run(PlFragments.parse(text.toString()), into, strict);
  }
}

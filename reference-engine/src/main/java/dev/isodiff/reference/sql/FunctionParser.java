package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.DdlStatement.FunctionParameter;
import dev.isodiff.reference.sql.tree.DdlStatement.Volatility;
import dev.isodiff.reference.sql.tree.TypeName;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CREATE FUNCTION and DROP FUNCTION. */
final class FunctionParser {
  private static final Set<String> NAME_CONTINUATIONS = Keywords.words(". ( [");
  private static final Set<String> OTHER_MODES = Keywords.words("inout out variadic");
  private static final Set<String> VOLATILITIES = Keywords.words("immutable stable volatile");
  private static final Set<String> OTHER_OPTIONS =
      Keywords.words(
          "begin cost external leakproof not reset rows security set support transform window");

  private final Tokens in;
  private final Set<String> given = new HashSet<>();
  private Volatility volatility = Volatility.VOLATILE;
  private boolean strict;
  private @Nullable String body;

  private FunctionParser(Tokens in) {
    this.in = in;
  }

  static DdlStatement create(Tokens in, boolean orReplace) {
    return new FunctionParser(in).definition(orReplace);
  }

  static DdlStatement drop(Tokens in) {
    boolean ifExists = OptionParser.ifExists(in);
    return new DdlStatement.DropFunction(
        in.list(FunctionParser::signature), ifExists, OptionParser.cascade(in));
  }

  private static DdlStatement.Signature signature(Tokens in) {
    boolean bare = in.peek().isName() && !NAME_CONTINUATIONS.contains(in.peek(1).key());
    String name = bare ? NameParser.name(in) : NameParser.function(in);
    return new DdlStatement.Signature(
        name,
        in.at("(") ? in.possiblyEmptyParenthesizedList(item -> parameter(item).type()) : null);
  }

  private DdlStatement definition(boolean orReplace) {
    String name = NameParser.function(in);
    List<FunctionParameter> parameters =
        in.possiblyEmptyParenthesizedList(FunctionParser::parameter);
    TypeName returnType = null;
    boolean returnsSet = false;
    List<FunctionParameter> tableColumns = List.of();
    if (in.accept("returns", "table")) {
      tableColumns = in.parenthesizedList(FunctionParser::tableColumn);
      returnType = TypeName.of("record");
      returnsSet = true;
    } else if (!in.at("returns", "null") && in.accept("returns")) {
      returnsSet = in.accept("setof");
      returnType = TypeParser.unmodifiedType(in);
    }
    while (!in.atEndOfStatement() && !in.at("return")) {
      once(option());
    }
    if (in.accept("return")) {
      once("body");
      given.add("language");
      Token first = in.peek();
      ExpressionParser.expression(in);
      body = "SELECT " + in.textFrom(first);
    }
    if (returnType == null || body == null || !given.contains("language")) {
      throw new Unsupported("a function without a result type, a language or a body");
    }
    return new DdlStatement.CreateFunction(
        name,
        orReplace,
        parameters,
        returnType,
        returnsSet,
        tableColumns,
        volatility,
        strict,
        body);
  }

  private void once(String option) {
    if (!given.add(option)) {
      throw new Unsupported("a function's " + option + " given twice");
    }
  }

  /** Reads an option, and says which property of the function it sets. */
  private String option() {
    in.refuseAny("CREATE FUNCTION ... ", OTHER_OPTIONS);
    if (in.accept("as")) {
      body = in.string();
      in.refuse("functions in LANGUAGE c", ",");
      return "body";
    }
    if (in.accept("language")) {
      String language = in.take(in.peek().isNonReserved() || in.peek().isString());
      if (!language.equals("sql")) {
        throw new Unsupported("functions in LANGUAGE " + language);
      }
      return "language";
    }
    if (in.atAny(VOLATILITIES)) {
      volatility = Volatility.valueOf(in.next().text().toUpperCase(Locale.ROOT));
      return "volatility";
    }
    if (in.accept("parallel")) {
      if (!Set.of("safe", "restricted", "unsafe").contains(NameParser.name(in))) {
        throw new Unsupported("this value of PARALLEL");
      }
      return "parallel safety";
    }
    strict = in.accept("strict") || in.acceptPhrase("returns", "null", "on", "null", "input");
    if (!strict) {
      in.expect("called", "on", "null", "input");
    }
    return "strictness";
  }

  private static FunctionParameter parameter(Tokens in) {
    boolean sawMode = mode(in);
    Token second = in.peek(1);
    boolean named =
        in.peek().isFunctionName()
            && !in.at("double", "precision")
            && (second.isNonReserved() || second.is("in") || second.is("variadic"));
    String name = named ? in.next().text() : null;
    if (named && !sawMode) {
      mode(in);
    }
    TypeName type = TypeParser.unmodifiedType(in);
    if (in.at("default") || in.at("=")) {
      throw new Unsupported("defaults of parameters");
    }
    return new FunctionParameter(name, type);
  }

  private static boolean mode(Tokens in) {
    boolean found = in.accept("in");
    in.refuseAny("the parameter mode ", OTHER_MODES);
    return found;
  }

  private static FunctionParameter tableColumn(Tokens in) {
    return new FunctionParameter(
        in.take(in.peek().isFunctionName()), TypeParser.unmodifiedType(in));
  }
}

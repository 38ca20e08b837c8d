package dev.isodiff.reference.sql;

import dev.isodiff.reference.error.SqlState;
import dev.isodiff.reference.error.Unsupported;
import dev.isodiff.reference.sql.tree.DdlStatement;
import dev.isodiff.reference.sql.tree.DdlStatement.FunctionParameter;
import dev.isodiff.reference.sql.tree.DdlStatement.Volatility;
import dev.isodiff.reference.sql.tree.Expression;
import dev.isodiff.reference.sql.tree.TypeName;
import dev.isodiff.reference.sql.tree.UtilityStatement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** CREATE and DROP of functions and procedures, and DO. */
final class FunctionParser {
  private static final Set<String> NAME_CONTINUATIONS = Keywords.words(". ( [");
  private static final Set<String> MODES = Keywords.words("in inout out variadic");
  private static final Set<String> PROCEDURE_OPTIONS = Set.of("body", "language", "security");
  private static final double USUAL_COST = 100;
  private static final Set<String> VOLATILITIES = Keywords.words("immutable stable volatile");
  private static final Set<String> OTHER_OPTIONS =
      Keywords.words("begin external leakproof not reset rows set support transform window");

  private final Tokens in;
  private final Set<String> given = new HashSet<>();
  private Volatility volatility = Volatility.VOLATILE;
  private boolean strict;
  private boolean securityDefiner;
  private double cost = USUAL_COST;
  private DdlStatement.Language language = DdlStatement.Language.SQL;

  private @Nullable String body;

  private FunctionParser(Tokens in) {
    this.in = in;
  }

  static DdlStatement create(Tokens in, boolean orReplace) {
    return new FunctionParser(in).definition(orReplace);
  }

  static DdlStatement drop(Tokens in) {
    boolean procedure = in.either("procedure", "function");
    boolean ifExists = OptionParser.ifExists(in);
    return new DdlStatement.DropFunction(
        procedure, in.list(unused -> signature(in, procedure)), ifExists, OptionParser.cascade(in));
  }

  static UtilityStatement inlineBlock(Tokens in) {
    String language = in.accept("language") ? languageName(in) : null;
    String body = in.string();
    if (language == null && in.accept("language")) {
      language = languageName(in);
    }
    if ((language != null && !language.equals("plpgsql"))
        || in.at("language")
        || in.peek().isString()) {
      throw new Unsupported("DO other than with one body in PL/pgSQL");
    }
    return new UtilityStatement.Do(body);
  }

  private static String languageName(Tokens in) {
    return in.take(in.peek().isNonReserved() || in.peek().isString());
  }

  private static DdlStatement.Signature signature(Tokens in, boolean procedure) {
    boolean bare = in.peek().isName() && !NAME_CONTINUATIONS.contains(in.peek(1).key());
    String name = bare ? NameParser.name(in) : NameParser.function(in);
    return new DdlStatement.Signature(
        name,
        in.at("(")
            ? in.possiblyEmptyParenthesizedList(FunctionParser::parameter).stream()
                .filter(each -> procedure || each.mode() != DdlStatement.ParameterMode.OUT)
                .map(FunctionParameter::type)
                .toList()
            : null);
  }

  private DdlStatement definition(boolean orReplace) {
    boolean procedure = in.either("procedure", "function");
    String name = NameParser.function(in);
    List<FunctionParameter> parameters =
        new ArrayList<>(in.possiblyEmptyParenthesizedList(FunctionParser::parameter));
    boolean hasOutputs =
        parameters.stream().anyMatch(each -> each.mode() != DdlStatement.ParameterMode.IN);
    TypeName returnType = null;
    boolean returnsSet = false;
    if (!procedure && in.accept("returns", "table")) {
      if (hasOutputs) {
        throw new Unsupported("OUT parameters beside RETURNS TABLE");
      }
      parameters.addAll(in.parenthesizedList(FunctionParser::tableColumn));
      hasOutputs = true;
      returnsSet = true;
    } else if (!procedure && !in.at("returns", "null") && in.accept("returns")) {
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
    if (procedure && !PROCEDURE_OPTIONS.containsAll(given)) {
      throw new Unsupported("these options of a procedure");
    }
    if ((returnType == null && !hasOutputs && !procedure)
        || body == null
        || !given.contains("language")) {
      throw new Unsupported("a function without a result type, a language or a body");
    }
    return new DdlStatement.CreateFunction(
        name,
        orReplace,
        procedure,
        List.copyOf(parameters),
        returnType,
        returnsSet,
        new DdlStatement.FunctionOptions(volatility, strict, cost, securityDefiner),
        language,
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
      String written = languageName(in);
      if (!written.equals("sql") && !written.equals("plpgsql")) {
        throw new Unsupported("functions in LANGUAGE " + written);
      }
      language = DdlStatement.Language.valueOf(written.toUpperCase(Locale.ROOT));
      return "language";
    }
    if (in.accept("security")) {
      securityDefiner = in.either("definer", "invoker");
      return "security";
    }
    if (in.accept("cost")) {
      cost = Double.parseDouble(in.signedNumber());
      if (cost <= 0) {
        throw SqlState.INVALID_PARAMETER_VALUE.error("COST must be positive");
      }
      return "cost";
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
    DdlStatement.ParameterMode mode = mode(in);
    Token second = in.peek(1);
    boolean named =
        in.peek().isFunctionName()
            && !in.at("double", "precision")
            && (second.isNonReserved() || second.is("in") || second.is("variadic"));
    String name = named ? in.next().text() : null;
    if (named && mode == null) {
      mode = mode(in);
    }
    TypeName type = TypeParser.unmodifiedType(in);
    Expression defaultValue =
        in.accept("default") || in.accept("=") ? ExpressionParser.expression(in) : null;
    return new FunctionParameter(
        name, mode == null ? DdlStatement.ParameterMode.IN : mode, type, defaultValue);
  }

  private static DdlStatement.@Nullable ParameterMode mode(Tokens in) {
    in.refuse("the parameter mode VARIADIC", "variadic");
    if (in.accept("in", "out")) {
      return DdlStatement.ParameterMode.INOUT;
    }
    return in.atAny(MODES)
        ? DdlStatement.ParameterMode.valueOf(in.next().text().toUpperCase(Locale.ROOT))
        : null;
  }

  private static FunctionParameter tableColumn(Tokens in) {
    return new FunctionParameter(
        in.take(in.peek().isFunctionName()),
        DdlStatement.ParameterMode.OUT,
        TypeParser.unmodifiedType(in),
        null);
  }
}

package dev.isodiff.scenario.paste;

import static java.util.stream.Collectors.joining;

import dev.isodiff.scenario.ClientSyntax;
import dev.isodiff.scenario.Dialect;
import dev.isodiff.scenario.DialectFeature;
import dev.isodiff.scenario.Flavor;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The {@link ClientSyntax} of all dialects together, since a paste need not say whose it is. */
final class Clients {
  static final String NAMES = any(ClientSyntax::names).pattern();
  static final Pattern CONTINUATION = any(ClientSyntax::continuation);
  static final Pattern OUTPUT = any(ClientSyntax::output);
  static final Pattern TAG = any(ClientSyntax::tag);
  static final Pattern TABLE_START = any(ClientSyntax::tableStart);
  static final Pattern RULE = any(ClientSyntax::rule);
  static final Pattern LONG_ANSWER_START = any(ClientSyntax::longAnswerStart);
  static final Pattern ANSWER_END = any(ClientSyntax::answerEnd);
  static final Pattern HARMLESS_COMMAND = any(ClientSyntax::harmlessCommand);
  static final Pattern CANCELLED = Pattern.compile("\\^C|Cancel request sent|Ctrl-C --");
  static final Pattern QUIT = Pattern.compile("(?:\\\\q|exit|quit) ?;?");

  private Clients() {}

  /** The dialect whose client wrote the text, or else the one of a scenario's plain lines. */
  static Dialect dialectOf(String text) {
    return Flavor.dialects().stream()
        .filter(
            it ->
                Pattern.compile("(?m)^\\h*+(?:" + it.client().signature() + ")")
                    .matcher(text)
                    .find())
        .findFirst()
        .orElse(Flavor.base().dialect());
  }

  /** Test scripts are written in the dialect in which {@code #} starts a comment, as in them. */
  static Dialect dialectOfTestScripts() {
    return Flavor.dialects().stream()
        .filter(dialect -> dialect.has(DialectFeature.HASH_COMMENTS))
        .findFirst()
        .orElse(Flavor.base().dialect());
  }

  private static Pattern any(Function<ClientSyntax, String> part) {
    return Pattern.compile(
        Flavor.dialects().stream().map(Dialect::client).map(part).collect(joining("|")));
  }
}

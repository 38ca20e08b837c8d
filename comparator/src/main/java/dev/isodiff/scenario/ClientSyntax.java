package dev.isodiff.scenario;

/**
 * What a dialect's command-line client prints and takes. Each part is a regular expression for the
 * start of a line, or {@link #NOTHING}.
 *
 * @param names what the client is called in prompts and headings
 * @param signature a line that only this client's transcripts hold
 * @param continuation the prompt for a further line of a statement
 * @param output one line of an answer
 * @param tag a whole line that answers a statement, and that could also be one
 * @param tableStart opens an answer that a blank line ends
 * @param rule a whole line that stands under the column names of such an answer
 * @param longAnswerStart opens an answer that may hold blank lines
 * @param answerEnd the last line of either
 * @param harmlessCommand a command to the client that only shows something or picks the database
 */
public record ClientSyntax(
    String names,
    String signature,
    String continuation,
    String output,
    String tag,
    String tableStart,
    String rule,
    String longAnswerStart,
    String answerEnd,
    String harmlessCommand) {
  public static final String NOTHING = "(?!)";
}

package dev.isodiff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isodiff.provision.url.Passwords;
import dev.isodiff.report.Text;
import dev.isodiff.report.terminal.ProgressBar;
import dev.isodiff.report.terminal.Terminal;
import dev.isodiff.scenario.Scenario;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Map;

/** The streams and the environment of one invocation. Results go to out, all else to err. */
public record Console(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    Map<String, String> environment,
    boolean outIsTerminal,
    boolean errIsTerminal) {

  /** The process's own streams, in UTF-8 whatever the locale. */
  static Console system(OutputStream out) {
    return new Console(
        new StandardInput(),
        writer(out),
        writer(new FileOutputStream(FileDescriptor.err)),
        System.getenv(),
        isTerminal("isodiff.terminal.out"),
        isTerminal("isodiff.terminal.err"));
  }

  Terminal terminal() {
    return Terminal.of(out, outIsTerminal, environment);
  }

  ProgressBar progressBar() {
    return new ProgressBar(err, errIsTerminal, environment);
  }

  void warn(String message) {
    note("isodiff: warning: " + message);
  }

  void error(String message) {
    note("isodiff: " + message);
  }

  /** Says how a file was read, if it is not written as a scenario. */
  void tellReading(Scenario scenario) {
    scenario.description().reading().ifPresent(how -> note(scenario.file() + ": " + how));
  }

  /** Tells the user what is going on, outside the command's result. */
  void note(String message) {
    out.flush();
    err.println(Text.visible(Passwords.hide(message)));
    err.flush();
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), true);
  }

  /** Java cannot ask about one stream alone, so the launcher asks and passes the answers on. */
  private static boolean isTerminal(String property) {
    return Boolean.getBoolean(property);
  }
}

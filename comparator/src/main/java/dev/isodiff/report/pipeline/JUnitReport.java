package dev.isodiff.report.pipeline;

import dev.isodiff.analysis.comparison.Comparison;
import dev.isodiff.analysis.comparison.EngineRun;
import dev.isodiff.analysis.comparison.IncompleteReason;
import dev.isodiff.analysis.comparison.LevelComparison;
import dev.isodiff.report.Content;
import dev.isodiff.report.GateWording;
import dev.isodiff.report.Narrator;
import dev.isodiff.report.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** {@code junit.xml}: a test for each scenario at each level, which fails as the command does. */
public final class JUnitReport {
  public static final String FILE = "junit.xml";

  /** How a test ended. */
  public enum Status {
    PASSED("system-out"),
    FAILED("failure"),
    ERROR("error"),
    SKIPPED("skipped");

    private final String element;

    Status(String element) {
      this.element = element;
    }
  }

  /** One test. The first of its messages is the summary. */
  public record TestCase(String className, String name, Status status, List<String> messages) {}

  private JUnitReport() {}

  public static Content of(Comparison comparison, GateWording checks) {
    List<TestCase> tests = new ArrayList<>();
    comparison.levels().forEach(level -> tests.add(test(level, checks)));
    return of(tests, comparison.incompleteReasons());
  }

  /** Those tests, and one more for each reason why the results are incomplete. */
  public static Content of(List<TestCase> made, List<IncompleteReason> incompleteReasons) {
    List<TestCase> tests = new ArrayList<>(made);
    for (IncompleteReason incomplete : incompleteReasons) {
      Status status =
          incomplete instanceof IncompleteReason.LeftOut ? Status.SKIPPED : Status.ERROR;
      String name = incomplete.kind() + " " + (incompleteReasons.indexOf(incomplete) + 1);
      tests.add(
          new TestCase("isodiff", name, status, List.of(Narrator.incompleteReason(incomplete))));
    }
    return out -> {
      try {
        write(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out), tests);
      } catch (XMLStreamException e) {
        throw new IOException(e.getMessage(), e);
      }
    };
  }

  private static TestCase test(LevelComparison level, GateWording checks) {
    String scenario = level.scenario().name();
    String name = scenario + " [" + level.level().id() + "]";
    List<String> failures = checks.failures(level);
    if (!failures.isEmpty()) {
      return new TestCase(scenario, name, Status.FAILED, failures);
    }
    Status status =
        level.runs().stream().anyMatch(EngineRun::isComplete) ? Status.PASSED : Status.SKIPPED;
    return new TestCase(scenario, name, status, checks.narrator().summaries().inFull(level));
  }

  private static void write(XMLStreamWriter xml, List<TestCase> tests) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    for (String element : List.of("testsuites", "testsuite")) {
      xml.writeCharacters("\n");
      xml.writeStartElement(element);
      xml.writeAttribute("name", "isodiff");
      xml.writeAttribute("tests", Integer.toString(tests.size()));
      xml.writeAttribute("failures", count(tests, Status.FAILED));
      xml.writeAttribute("errors", count(tests, Status.ERROR));
      xml.writeAttribute("skipped", count(tests, Status.SKIPPED));
    }
    for (TestCase test : tests) {
      xml.writeCharacters("\n  ");
      write(xml, test);
    }
    xml.writeCharacters("\n");
    xml.writeEndDocument();
    xml.writeCharacters("\n");
    xml.flush();
  }

  private static void write(XMLStreamWriter xml, TestCase test) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", Text.visible(test.className()));
    xml.writeAttribute("name", Text.visible(test.name()));
    xml.writeStartElement(test.status().element);
    if (test.status() != Status.PASSED) {
      xml.writeAttribute("message", Text.visible(test.messages().get(0)));
    }
    xml.writeCharacters(Text.visible(String.join("\n", test.messages())));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static String count(List<TestCase> tests, Status status) {
    return Long.toString(tests.stream().filter(test -> test.status() == status).count());
  }
}

package dev.isodiff.scenario.paste;

import dev.isodiff.scenario.PastedSql;

/**
 * A line of the file, or of one cell of a table.
 *
 * @param number the line of the file, counted from 1
 * @param plain the text without exotic spaces and without space around it
 */
record Line(int number, String text, String plain) {
  Line(int number, String text) {
    this(number, text, PastedSql.plainSpaces(text).strip());
  }

  Line with(String otherText) {
    return new Line(number, otherText);
  }
}

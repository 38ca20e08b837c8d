package dev.isodiff.report.locks;

import dev.isodiff.lock.IndexLine;
import dev.isodiff.lock.LockFact;
import dev.isodiff.lock.LockKind;
import dev.isodiff.lock.SessionLock;
import dev.isodiff.report.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An index drawn as a line of keys, with a track below it for each session's locks. Each key has
 * two columns: the gap before it, and then its record.
 *
 * @param detail what kind of index it is, and on which columns
 */
public record IndexFigure(String title, String detail, List<Label> keys, List<Track> tracks) {

  private static final int LONGEST_KEY = 24;

  /**
   * A key on the line.
   *
   * @param state a word for a style sheet
   * @param note the row that it leads to, and whether it is new or deleted
   */
  public record Label(String text, String note, String state) {}

  /**
   * One session's locks that do not overlap.
   *
   * @param waits whether they are asked for and not granted
   * @param marks two for each key, empty where there is no lock
   */
  public record Track(String session, int colour, boolean waits, List<Mark> marks) {}

  /**
   * A lock's part in one column.
   *
   * @param shape a word for a style sheet; empty for no lock
   * @param text {@code X} or {@code S}, or for an insert what it inserts
   * @param step the step that asked for the lock, beside its last column only
   * @param description the whole lock in words
   */
  public record Mark(String shape, String text, String step, String description) {
    static final Mark NONE = new Mark("", "", "", "");
  }

  /** The figure of a line, with the tracks in the order of those sessions. */
  public static IndexFigure of(IndexLine line, List<String> sessions) {
    List<Track> tracks = new ArrayList<>();
    for (String session : sessions) {
      for (boolean waits : List.of(false, true)) {
        for (List<Mark> marks : tracksOf(line, session, waits)) {
          tracks.add(new Track(session, sessions.indexOf(session), waits, marks));
        }
      }
    }
    String columns = line.columns().isEmpty() ? "" : "(" + String.join(", ", line.columns()) + ")";
    return new IndexFigure(
        IndexLockWording.index(line.index()),
        columns
            + (line.clustered() ? "" : line.unique() ? ", unique" : ", not unique")
            + (line.locksLeftOut() == 0
                ? ""
                : "; not drawn: " + Text.count(line.locksLeftOut(), "more lock")),
        line.keys().stream().map(IndexFigure::label).toList(),
        tracks);
  }

  private static Label label(IndexLine.Key key) {
    String state = key.state().name().toLowerCase(Locale.ROOT);
    String row = Text.abridged(key.row(), LONGEST_KEY);
    String shown =
        key.shown().length() > LONGEST_KEY ? Text.abridged(key.shown(), LONGEST_KEY) : key.shown();
    return switch (key.state()) {
      case PRESENT -> new Label(shown, row, state);
      case INSERTED, DELETED -> new Label(shown, row.isEmpty() ? state : row + ", " + state, state);
      case OMITTED -> new Label("…", "", state);
      case END -> new Label("end", "", state);
    };
  }

  private static List<List<Mark>> tracksOf(IndexLine line, String session, boolean waits) {
    List<List<Mark>> tracks = new ArrayList<>();
    for (int at = 0; at < line.keys().size(); at++) {
      IndexLine.Key key = line.keys().get(at);
      for (SessionLock lock : key.locks()) {
        if (lock.session().equals(session) && lock.granted() != waits) {
          place(marksOf(lock, key), 2 * at, tracks, 2 * line.keys().size());
        }
      }
    }
    return tracks;
  }

  /** Puts a lock's marks on the first track that has room for them. */
  private static void place(List<Mark> marks, int column, List<List<Mark>> tracks, int width) {
    Predicate<List<Mark>> hasRoom =
        track ->
            IntStream.range(0, 2)
                .allMatch(
                    part ->
                        marks.get(part).equals(Mark.NONE)
                            || track.get(column + part).equals(Mark.NONE));
    if (tracks.stream().noneMatch(hasRoom)) {
      tracks.add(new ArrayList<>(Collections.nCopies(width, Mark.NONE)));
    }
    List<Mark> track = tracks.stream().filter(hasRoom).findFirst().orElseThrow();
    for (int part = 0; part < 2; part++) {
      if (!marks.get(part).equals(Mark.NONE)) {
        track.set(column + part, marks.get(part));
      }
    }
  }

  /** The marks in the gap's column and in the record's. */
  private static List<Mark> marksOf(SessionLock lock, IndexLine.Key key) {
    String mode = IndexLockWording.isShared(lock) ? "S" : "X";
    String step = lock.sinceStep().isPresent() ? "step " + lock.sinceStep().getAsInt() : "";
    String words = description(lock, key.state() == IndexLine.State.OMITTED);
    if (lock.kind() == LockKind.INSERT_INTENTION) {
      String text =
          "insert"
              + lock.fact(LockFact.SOUGHT_KEY)
                  .map(it -> " " + Text.abridged(it, LONGEST_KEY))
                  .orElse("");
      return List.of(new Mark("insert", text, step, words), Mark.NONE);
    }
    if (lock.kind() == LockKind.GAP) {
      return List.of(new Mark("gap", mode + " gap", step, words), Mark.NONE);
    }
    if (lock.kind() == LockKind.NEXT_KEY) {
      return List.of(
          new Mark("gap joined", "gap", "", words), new Mark("record joined", mode, step, words));
    }
    return List.of(
        Mark.NONE,
        new Mark(lock.has(LockFact.IMPLICIT) ? "record implicit" : "record", mode, step, words));
  }

  private static String description(SessionLock lock, boolean onEach) {
    String mode = IndexLockWording.isShared(lock) ? "a shared " : "an exclusive ";
    String key =
        onEach
            ? "each of these keys"
            : lock.fact(LockFact.SHOWN_KEY).map(IndexLockWording::abridged).orElse("a key");
    String gap = onEach ? "each of these gaps" : IndexLockWording.gap(lock);
    String what =
        lock.kind() == LockKind.INSERT_INTENTION
            ? "an insert-intention lock on " + gap
            : lock.kind() == LockKind.GAP
                ? mode + "gap lock on " + gap
                : lock.kind() == LockKind.NEXT_KEY
                    ? mode + "next-key lock on " + key + " and the gap before it"
                    : (lock.has(LockFact.IMPLICIT)
                            ? "an implicit lock on "
                            : mode + "record lock on ")
                        + key;
    return lock.session()
        + (lock.granted() ? " holds " : " waits for ")
        + what
        + (lock.sinceStep().isPresent() ? ", since step " + lock.sinceStep().getAsInt() : "");
  }

  /** The figure as rows of text cells: the keys, and then each track. The first cell is a name. */
  public List<List<String>> asText() {
    List<String> line = new ArrayList<>(List.of(""));
    for (Label key : keys) {
      line.add("·");
      line.add(key.note().isEmpty() ? key.text() : key.text() + " (" + key.note() + ")");
    }
    List<List<String>> rows = new ArrayList<>(List.of(line));
    for (Track track : tracks) {
      List<String> row =
          new ArrayList<>(List.of(track.session() + (track.waits() ? " waits" : "")));
      for (Mark mark : track.marks()) {
        String text = mark.shape().contains("implicit") ? "implicit" : mark.text();
        row.add(mark.step().isEmpty() ? text : text + ", " + mark.step());
      }
      rows.add(row);
    }
    return rows;
  }
}

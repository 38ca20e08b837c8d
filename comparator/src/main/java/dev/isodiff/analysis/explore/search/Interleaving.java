package dev.isodiff.analysis.explore.search;

/**
 * One interleaving of the sessions' steps. They sort simplest first: by how often they switch
 * sessions.
 *
 * @param sessionOrder one character a step, which is the index of its session
 */
public record Interleaving(String sessionOrder, int switches) implements Comparable<Interleaving> {
  public static Interleaving of(char[] sessionOrder) {
    int switches = 0;
    for (int place = 1; place < sessionOrder.length; place++) {
      switches += sessionOrder[place] == sessionOrder[place - 1] ? 0 : 1;
    }
    return new Interleaving(new String(sessionOrder), switches);
  }

  @Override
  public int compareTo(Interleaving other) {
    return switches == other.switches
        ? sessionOrder.compareTo(other.sessionOrder)
        : Integer.compare(switches, other.switches);
  }
}

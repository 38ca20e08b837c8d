package dev.isodiff.analysis.explore;

/**
 * Whose turn it is at each place. The simpler of two orders changes session less often.
 *
 * @param turns one character a step, which is the index of its session
 */
record Order(String turns, int switches) implements Comparable<Order> {
  static Order of(char[] turns) {
    int switches = 0;
    for (int place = 1; place < turns.length; place++) {
      switches += turns[place] == turns[place - 1] ? 0 : 1;
    }
    return new Order(new String(turns), switches);
  }

  @Override
  public int compareTo(Order other) {
    return switches == other.switches
        ? turns.compareTo(other.turns)
        : Integer.compare(switches, other.switches);
  }
}

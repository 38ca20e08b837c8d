package dev.isodiff.reference.plan;

import java.util.BitSet;

/** Operations on sets of slots that leave their arguments alone. */
final class BitSets {
  private BitSets() {}

  static BitSet union(BitSet first, BitSet second) {
    BitSet union = (BitSet) first.clone();
    union.or(second);
    return union;
  }

  static BitSet intersection(BitSet first, BitSet second) {
    BitSet intersection = (BitSet) first.clone();
    intersection.and(second);
    return intersection;
  }

  static BitSet with(BitSet slots, int slot) {
    BitSet more = (BitSet) slots.clone();
    more.set(slot);
    return more;
  }

  static boolean containsAll(BitSet whole, BitSet part) {
    return union(whole, part).equals(whole);
  }
}

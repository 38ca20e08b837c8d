package dev.isodiff.textbook;

import dev.isodiff.textbook.Operation.Access;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Serializability straight from its definitions, by trying every order. It shares no search. */
public final class BruteForce {
  private BruteForce() {}

  public static List<List<Integer>> conflictEquivalentOrders(Schedule schedule) {
    return orders(schedule.committed()).stream()
        .filter(order -> keepsEveryConflict(schedule.committedAccesses(), order))
        .toList();
  }

  public static List<List<Integer>> viewEquivalentOrders(Schedule schedule) {
    List<Access> accesses = schedule.committedAccesses();
    Map<String, Access> view = view(schedule, accesses);
    return orders(schedule.committed()).stream()
        .filter(order -> view.equals(view(schedule, serial(accesses, order))))
        .toList();
  }

  private static List<Access> serial(List<Access> accesses, List<Integer> order) {
    return accesses.stream()
        .sorted(Comparator.comparing(access -> order.indexOf(access.transaction())))
        .toList();
  }

  private static boolean keepsEveryConflict(List<Access> accesses, List<Integer> order) {
    for (int later = 0; later < accesses.size(); later++) {
      Access second = accesses.get(later);
      for (Access first : accesses.subList(0, later)) {
        String one = first.item() + ".";
        String other = second.item() + ".";
        if ((one.startsWith(other) || other.startsWith(one))
            && (first.writes() || second.writes())
            && order.indexOf(first.transaction()) > order.indexOf(second.transaction())) {
          return false;
        }
      }
    }
    return true;
  }

  /** The write that each read sees of each row, and the write that each row ends with. */
  private static Map<String, Access> view(Schedule schedule, List<Access> accesses) {
    Map<String, Access> view = new HashMap<>();
    for (Access access : accesses) {
      for (DataItem part : schedule.parts(access.item())) {
        if (access.writes()) {
          view.put(part.toString(), access);
        } else {
          view.put(part + " at " + access.step(), view.get(part.toString()));
        }
      }
    }
    return view;
  }

  private static List<List<Integer>> orders(List<Integer> transactions) {
    if (transactions.isEmpty()) {
      return List.of(List.of());
    }
    List<List<Integer>> orders = new ArrayList<>();
    for (List<Integer> rest : orders(transactions.subList(1, transactions.size()))) {
      for (int place = 0; place <= rest.size(); place++) {
        List<Integer> order = new ArrayList<>(rest);
        order.add(place, transactions.get(0));
        orders.add(order);
      }
    }
    return orders;
  }
}

package dev.isodiff.reference.exec;

/**
 * A node of a plan. Opening it may already read and lock, so a parent opens it only when it wants
 * its first row.
 */
public interface PlanNode {
  RowIterator open(ExecutorState execution);
}

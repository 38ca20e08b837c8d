package dev.isodiff.reference.session;

import dev.isodiff.reference.system.Message;
import java.util.List;

/** Where a request's output goes. */
public interface Client {
  /** Takes which of the request's statements raised it, counted from 0. */
  void notice(Message message, int statement);

  void finish(List<Reply> replies, BlockStatus status);
}

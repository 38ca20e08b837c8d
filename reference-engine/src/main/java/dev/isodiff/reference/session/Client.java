package dev.isodiff.reference.session;

import dev.isodiff.reference.Response;
import dev.isodiff.reference.system.NoticeMessage;

/** Where a request's output goes. */
public interface Client {
  /** Takes which of the request's statements raised it, counted from 0. */
  void notice(NoticeMessage message, int statement);

  void finish(Response response);

  /** The driving thread was interrupted, so the request was given up and has no response. */
  void abandon();
}

package dev.isodiff.reference;

import dev.isodiff.reference.session.BlockStatus;
import dev.isodiff.reference.session.Client;
import dev.isodiff.reference.session.Reply;
import dev.isodiff.reference.system.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Keeps a connection's output until it is asked for. */
final class Inbox implements Client {
  private final List<Remark> remarks = new ArrayList<>(0);
  private int remarksBeforeRequest;
  private @Nullable Response response;
  private boolean awaited;
  private boolean interrupted;

  void expect() {
    awaited = true;
    response = null;
    remarksBeforeRequest = remarks.size();
  }

  /** Forgets the output of a request that will be run again. */
  void retract() {
    remarks.subList(remarksBeforeRequest, remarks.size()).clear();
  }

  boolean isAwaited() {
    return awaited;
  }

  boolean hasResponse() {
    return response != null;
  }

  Optional<Response> takeResponse() {
    if (interrupted) {
      throw new CancellationException("interrupted");
    }
    Optional<Response> taken = Optional.ofNullable(response);
    response = null;
    return taken;
  }

  List<Remark> takeRemarks() {
    if (remarks.isEmpty()) {
      return List.of();
    }
    List<Remark> taken = List.copyOf(remarks);
    remarks.clear();
    return taken;
  }

  @Override
  public void notice(Message message, int statement) {
    remarks.add(
        new Remark(
            message.isWarning() ? "WARNING" : "NOTICE",
            message.text(),
            message.detail(),
            statement));
  }

  @Override
  public void finish(List<Reply> replies, BlockStatus status) {
    interrupted = replies.get(replies.size() - 1) instanceof Reply.Interrupted;
    response = Response.of(replies, status);
    awaited = false;
  }
}

package dev.isodiff.reference.driver;

import dev.isodiff.reference.NoticeResponse;
import dev.isodiff.reference.Response;
import dev.isodiff.reference.session.Client;
import dev.isodiff.reference.system.NoticeMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Keeps a connection's output until it is asked for. */
final class OutputBuffer implements Client {
  private final List<NoticeResponse> notices = new ArrayList<>(0);
  private int noticesBeforeRequest;
  private @Nullable Response response;
  private boolean awaited;
  private boolean interrupted;

  void startRequest() {
    awaited = true;
    interrupted = false;
    response = null;
    noticesBeforeRequest = notices.size();
  }

  /** Forgets the output of a request that will be run again. */
  void discardRequest() {
    notices.subList(noticesBeforeRequest, notices.size()).clear();
  }

  boolean isAwaited() {
    return awaited;
  }

  boolean hasResponse() {
    return response != null || interrupted;
  }

  Optional<Response> takeResponse() {
    if (interrupted) {
      throw new CancellationException("interrupted");
    }
    Optional<Response> taken = Optional.ofNullable(response);
    response = null;
    return taken;
  }

  List<NoticeResponse> takeNotices() {
    if (notices.isEmpty()) {
      return List.of();
    }
    List<NoticeResponse> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  @Override
  public void notice(NoticeMessage message, int statement) {
    notices.add(
        new NoticeResponse(message.severity().name(), message.text(), message.detail(), statement));
  }

  @Override
  public void finish(Response finished) {
    response = finished;
    awaited = false;
  }

  @Override
  public void abandon() {
    interrupted = true;
    awaited = false;
  }
}

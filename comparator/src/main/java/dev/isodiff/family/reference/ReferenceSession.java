package dev.isodiff.family.reference;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Session;
import dev.isodiff.reference.Connection;
import dev.isodiff.reference.NoticeResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One connection to the reference engine. */
record ReferenceSession(Connection connection) implements Session {
  @Override
  public void send(String sql) {
    connection.send(sql);
  }

  @Override
  public Optional<Reply> poll() {
    return connection.poll().map(Responses::replyOf);
  }

  @Override
  public List<Notice> takeNotices() {
    List<NoticeResponse> remarks = connection.takeNotices();
    if (remarks.isEmpty()) {
      return List.of();
    }
    List<Notice> notices = new ArrayList<>();
    for (NoticeResponse remark : remarks) {
      Optional<String> detail = Optional.ofNullable(remark.detail());
      notices.add(
          new Notice(
              remark.severity(), remark.message(), detail, Optional.empty(), remark.statement()));
    }
    return notices;
  }

  @Override
  public void cancel() {
    connection.cancel();
  }

  @Override
  public void close() {
    connection.close();
  }
}

package dev.isodiff.family.reference;

import dev.isodiff.engine.Notice;
import dev.isodiff.engine.Reply;
import dev.isodiff.engine.Result;
import dev.isodiff.engine.Session;
import dev.isodiff.engine.TransactionState;
import dev.isodiff.reference.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A session of a database of which some objects are {@link SetAside}. */
final class GuardedSession implements Session {
  private final Session session;
  private final SetAside aside;

  /** Present in the set-up, where a statement that the engine refuses is set aside in its turn. */
  private final Optional<Database> beingSetUp;

  private String sent = "";
  private TransactionState transaction = TransactionState.IDLE;

  /** Why the latest request was not sent. */
  private Optional<String> obstacle = Optional.empty();

  GuardedSession(Session session, SetAside aside, Optional<Database> beingSetUp) {
    this.session = session;
    this.aside = aside;
    this.beingSetUp = beingSetUp;
  }

  @Override
  public void send(String sql) {
    sent = sql;
    obstacle = beingSetUp.isEmpty() ? aside.obstacleTo(sql) : Optional.empty();
    if (obstacle.isEmpty()) {
      session.send(sql);
    }
  }

  @Override
  public Optional<Reply> poll() {
    if (obstacle.isPresent()) {
      Result refusal = new Result.Unsupported(obstacle.get());
      obstacle = Optional.empty();
      return Optional.of(new Reply(List.of(refusal), transaction));
    }
    return session.poll().map(this::judge);
  }

  private Reply judge(Reply reply) {
    transaction = reply.transaction();
    List<Result> results = new ArrayList<>(reply.results());
    int last = results.size() - 1;
    if (reply.last() instanceof Result.Failure failure) {
      aside.causeOf(failure).ifPresent(cause -> results.set(last, new Result.Unsupported(cause)));
    }
    if (beingSetUp.isPresent() && results.get(last) instanceof Result.Unsupported refusal) {
      // In a transaction, the refusal has undone the earlier statements too.
      if (transaction == TransactionState.IDLE
          && aside.take(sent, refusal.construct(), beingSetUp.get())) {
        results.set(last, new Result.Ok());
      }
    } else if (beingSetUp.isPresent()) {
      aside.noteRun(sent, beingSetUp.get());
    }
    return new Reply(results, transaction);
  }

  @Override
  public List<Notice> takeNotices() {
    return session.takeNotices();
  }

  @Override
  public void cancel() {
    session.cancel();
  }

  @Override
  public void close() {
    session.close();
  }
}

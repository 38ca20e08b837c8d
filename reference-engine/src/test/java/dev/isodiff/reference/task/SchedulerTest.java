package dev.isodiff.reference.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SchedulerTest {
  @Test
  void aTaskThatThrowsIsNoLongerInFlight() {
    TaskScheduler scheduler = new TaskScheduler(0);
    IllegalStateException bug = new IllegalStateException("a bug");
    Runnable failing =
        () -> {
          throw bug;
        };

    assertThatThrownBy(() -> new Task(scheduler, new WorkMeter(1)).start(failing)).isSameAs(bug);
    assertThat(scheduler.isIdle()).isTrue();
  }
}

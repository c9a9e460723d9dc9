package regimen.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void resultsComeInTheOrderOfTheTasksThoughTheFirstFinishesLast() {
    CountDownLatch lastStarted = new CountDownLatch(1);
    assertThat(
            Parallel.map(
                2,
                4,
                number -> {
                  if (number == 3) {
                    lastStarted.countDown();
                  }
                  return number == 0 && interruptedWhileAwaiting(lastStarted) ? -1 : 10 * number;
                }))
        .containsExactly(0, 10, 20, 30);
  }

  @Test
  void theFirstFailureIsThrownAsItIsAndInterruptsTheRest() throws InterruptedException {
    ModelException failure = new ModelException("bad");
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch interrupted = new CountDownLatch(1);
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    2,
                    2,
                    number -> {
                      if (number == 1 && !interruptedWhileAwaiting(started)) {
                        throw failure;
                      }
                      started.countDown();
                      if (interruptedWhileAwaiting(new CountDownLatch(1))) {
                        interrupted.countDown();
                      }
                    }))
        .isSameAs(failure);
    assertThat(interrupted.await(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void anInterruptedCallerStopsWaitingAndStaysInterrupted() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(
            () -> Parallel.map(1, 1, number -> interruptedWhileAwaiting(new CountDownLatch(1))))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void tasksSeeTheCallersContextClassLoader() {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    ClassLoader plugins = new ClassLoader(before) {};
    Thread.currentThread().setContextClassLoader(plugins);
    try {
      assertThat(Parallel.map(2, 3, number -> Thread.currentThread().getContextClassLoader()))
          .containsOnly(plugins);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private static boolean interruptedWhileAwaiting(CountDownLatch latch) {
    try {
      latch.await();
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }
}

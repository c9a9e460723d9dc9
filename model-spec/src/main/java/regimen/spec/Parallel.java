package regimen.spec;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/**
 * Runs tasks numbered from 0 on threads, and waits for them.
 *
 * <p>Tasks start in order. One that depends on its number alone, its random stream included, gives
 * the same result on any number of threads. The threads last for one call and inherit the caller's
 * context class loader, through which plug-ins are found.
 *
 * <p>The first task to fail interrupts the others, and its own exception is thrown. Interrupting
 * the caller interrupts them too, and throws {@link CancellationException} with the flag still set.
 */
@Internal
public final class Parallel {
  private Parallel() {}

  /** Runs every task. */
  public static void forEach(int threads, int count, IntConsumer task) {
    IntFunction<Integer> numbered =
        number -> {
          task.accept(number);
          return number;
        };
    map(threads, count, numbered);
  }

  /** The results in the order of the tasks. */
  public static <T> List<T> map(int threads, int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    asFinished(threads, count, task, (result, number) -> results.set(number, result));
    return results;
  }

  /** Hands each result and its task's number to {@code done}, on the caller's thread. */
  public static <T> void asFinished(
      int threads, int count, IntFunction<T> task, ObjIntConsumer<T> done) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads,
            new ThreadFactoryBuilder().setDaemon(true).setNameFormat("regimen-%d").build());
    try {
      CompletionService<Map.Entry<Integer, T>> running = new ExecutorCompletionService<>(pool);
      for (int i = 0; i < count; i++) {
        int number = i;
        Future<?> unused = running.submit(() -> Map.entry(number, task.apply(number)));
      }
      for (int i = 0; i < count; i++) {
        Map.Entry<Integer, T> finished = running.take().get();
        done.accept(finished.getValue(), finished.getKey());
      }
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The work was interrupted.");
    } finally {
      pool.shutdownNow();
    }
  }
}

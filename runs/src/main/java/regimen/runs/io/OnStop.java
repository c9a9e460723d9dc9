package regimen.runs.io;

/** Something that is done if the process is told to stop, as by Ctrl-C, before this is closed. */
public final class OnStop implements AutoCloseable {
  private final Thread hook;

  private OnStop(Thread hook) {
    this.hook = hook;
  }

  public static OnStop run(Runnable action) {
    Thread hook = new Thread(action);
    Runtime.getRuntime().addShutdownHook(hook);
    return new OnStop(hook);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The process is already stopping.
    }
  }
}

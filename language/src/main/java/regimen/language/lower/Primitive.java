package regimen.language.lower;

/** A step that is written in Java, with its own adjoint. */
public interface Primitive {
  Instance in(Workspace workspace);

  /** The step on one thread's arrays. Rows count from 1; one on whole arrays ignores the row. */
  interface Instance {
    void forward(int row);

    /** Moves the adjoint of its result to its inputs. */
    void reverse(int row);
  }
}

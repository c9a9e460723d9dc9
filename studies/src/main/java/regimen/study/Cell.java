package regimen.study;

import java.io.Serializable;
import regimen.data.DataException;
import regimen.spec.ModelException;
import regimen.study.task.CellJson;
import regimen.study.task.Job;
import regimen.study.task.Outcome;
import regimen.study.task.SeriesText;

/**
 * One task for one model on one series, as text that needs no file: any machine with the same
 * program and plug-ins gives the same outcome.
 *
 * @param fingerprint a digest of all that decides the outcome, under which it is saved
 * @param job the seed, the task and the resolved model, as JSON
 * @param series the data, as JSON
 */
public record Cell(String fingerprint, String job, String series) implements Serializable {
  /** Does the work and returns the outcome as JSON. A failure is an outcome like any other. */
  public String run(int threads) {
    return CellJson.write(outcome(threads));
  }

  private Outcome outcome(int threads) {
    Job what = CellJson.read(job, Job.class).orElseThrow();
    SeriesText data = CellJson.read(series, SeriesText.class).orElseThrow();
    try {
      return new Outcome(what.task().run(what, data.series(), threads));
    } catch (ModelException | DataException e) {
      return Outcome.failed(String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError e) {
      if (Thread.currentThread().isInterrupted()) {
        // Being stopped says nothing about the cell, so it must not be saved as its outcome.
        throw e;
      }
      return Outcome.failed(e.toString());
    }
  }
}

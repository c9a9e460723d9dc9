package regimen.study.task;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import regimen.data.Series;

/** What is done with a model and a series. Its fields are all its options, and travel as JSON. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(FitTask.class),
  @JsonSubTypes.Type(EvidenceTask.class),
  @JsonSubTypes.Type(EstimateTask.class),
  @JsonSubTypes.Type(BacktestTask.class),
  @JsonSubTypes.Type(CalibrationTask.class)
})
public sealed interface Task
    permits FitTask, EvidenceTask, EstimateTask, BacktestTask, CalibrationTask {
  List<Statistic> run(Job job, Series series, int threads);

  /** Whether it compares models, which must then all score the same rows. */
  default boolean compares() {
    return true;
  }

  /** Whether its criteria pick among the models, which must then observe the same series. */
  default boolean ranks() {
    return false;
  }
}

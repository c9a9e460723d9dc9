package regimen.spark;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.Dependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import regimen.study.Cell;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Some cells' outcomes, one to a partition. A cell travels inside its partition, which Spark always
 * sends by Java serialisation, so the cluster's choice of serialiser only ever meets text.
 */
final class CellBatch extends RDD<String> {
  static final ClassTag<String> TEXT = ClassTag.apply(String.class);
  private static final long serialVersionUID = 1L;

  private final transient List<Cell> cells;
  private final int threads;

  CellBatch(SparkContext spark, List<Cell> cells) {
    super(spark, CollectionConverters.asScala(List.<Dependency<?>>of()).toList(), TEXT);
    this.cells = cells;
    threads = spark.getConf().getInt("spark.task.cpus", 1);
  }

  private record CellPartition(int index, Cell cell) implements Partition {}

  @Override
  public Partition[] getPartitions() {
    return IntStream.range(0, cells.size())
        .mapToObj(i -> new CellPartition(i, cells.get(i)))
        .toArray(Partition[]::new);
  }

  @Override
  public Iterator<String> compute(Partition partition, TaskContext context) {
    // Warnings are part of the results, and must read the same on every machine.
    Locale.setDefault(Locale.ROOT);
    String outcome = ((CellPartition) partition).cell().run(threads);
    return CollectionConverters.asScala(List.of(outcome).iterator());
  }
}

package regimen.spec.series;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.spec.Block;

/**
 * What a model observes and reads, and what its blocks are for.
 *
 * @param observed the series that it gives a law, each conditional on those before it in the row
 * @param inputs what it reads of other columns, and at which lags
 * @param presample the number of leading rows that are not scored
 * @param states the further series that its filters report for each row
 * @param roles the role of each block that has one, in the order of the blocks
 */
public record Outline(
    List<String> observed,
    List<Input> inputs,
    int presample,
    Regimes regimes,
    List<String> states,
    Map<Block, Role> roles) {

  /** A column that is read at lags from {@code firstLag} to {@code lastLag}. */
  public record Input(String column, int firstLag, int lastLag) {}

  /** How the regimes come about. */
  public enum Mechanism {
    NONE,
    THRESHOLD,
    /** Any other rule that reads them off the parameters and the data. */
    RULE,
    MARKOV,
    CHANGE_POINTS
  }

  /** The regimes; {@code variable} is the column that thresholds divide. */
  public record Regimes(Mechanism process, int count, Optional<String> variable) {
    public static final Regimes NONE = new Regimes(Mechanism.NONE, 1, Optional.empty());
  }

  /** What a block is for. */
  public enum Kind {
    THRESHOLD,
    DELAY,
    /** The row, from 1 and counting the presample, at which a regime starts. */
    DATE,
    /** A row of a transition matrix, or the probability of staying in a regime. */
    TRANSITION,
    PATH,
    VARIANCE,
    MEMORY_ORDER,
    OTHER
  }

  /** A block's purpose and its regime: from zero, or {@link #SHARED}. A cut has the one it ends. */
  public record Role(Kind kind, int regime) {
    public static final int SHARED = -1;
  }

  /** Series with no presample, inputs or regimes. */
  public static Outline of(String... observed) {
    return new Outline(List.of(observed), List.of(), 0, Regimes.NONE, List.of(), Map.of());
  }

  /** This outline with at least so long a presample. */
  public Outline withPresample(int rows) {
    return new Outline(observed, inputs, Math.max(rows, presample), regimes, states, roles);
  }

  /** The columns of a row: the observed series, then each other column that is read. */
  public List<String> columns() {
    return Stream.concat(observed.stream(), inputs.stream().map(Input::column)).distinct().toList();
  }

  /** The place among the observed series of {@code y} or, if there is no such, of the first. */
  public int primary() {
    return Math.max(0, observed.indexOf("y"));
  }

  public Role role(Block block) {
    return roles.getOrDefault(block, new Role(Kind.OTHER, Role.SHARED));
  }

  /** The blocks of one kind, fixed ones included. */
  public List<Block> blocks(Kind kind) {
    return roles.keySet().stream().filter(block -> role(block).kind() == kind).toList();
  }
}

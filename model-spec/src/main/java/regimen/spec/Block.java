package regimen.spec;

import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named group of parameters: a node of the graph. Blocks are equal only to themselves. */
public final class Block {
  /** The kind of value that a block holds. */
  public enum Kind {
    /** A real scalar or vector. */
    REAL,
    /** A real vector that increases. */
    ORDERED,
    /** Probabilities that sum to one. */
    SIMPLEX,
    /** A whole number. */
    INTEGER,
    /** A regime for each row of a series. */
    PATH
  }

  /** Ends the name of an {@linkplain #isAuxiliary auxiliary} block, as it ends Stan's own. */
  @Internal public static final String AUXILIARY = "__";

  private final String name;
  private final Kind kind;
  private final int size;
  private final boolean scalar;
  private final boolean latent;
  private final int index;
  private final int offset;
  private @Nullable Block original;
  private String unit = "";

  Block(String name, Kind kind, int size, boolean scalar, boolean latent, int index, int offset) {
    this.name = name;
    this.kind = kind;
    this.size = size;
    this.scalar = scalar;
    this.latent = latent;
    this.index = index;
    this.offset = offset;
  }

  /** This block's counterpart in a panel's graph, as one unit's or, if that is empty, as shared. */
  Block copy(String unitName, int newIndex, int newOffset) {
    Block copy = new Block(inUnit(name, unitName), kind, size, scalar, latent, newIndex, newOffset);
    copy.original = this;
    copy.unit = unitName;
    return copy;
  }

  /** A name as one unit of a panel has it: {@code d[SPX]} or {@code mu[2,SPX]}. */
  @Internal
  public static String inUnit(String name, String unit) {
    if (unit.isEmpty()) {
      return name;
    }
    return (name.endsWith("]") ? name.substring(0, name.length() - 1) + "," : name + "[")
        + unit
        + "]";
  }

  /** The unit of a panel that it belongs to; empty for any other block. */
  public String unit() {
    return unit;
  }

  public String name() {
    return name;
  }

  /** The name without its index: {@code mu} for {@code mu[2]}. */
  public String family() {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket);
  }

  public Kind kind() {
    return kind;
  }

  /** The number of values; for a path, of rows. */
  public int size() {
    return size;
  }

  /**
   * Whether it is a latent series, of real or of whole numbers. It has coordinates like any vector,
   * but like a path it is no parameter: it has no columns, and only some draws keep it.
   */
  public boolean isLatent() {
    return latent;
  }

  /** Whether it is neither a path nor a latent series. */
  public boolean isParameter() {
    return !latent && kind != Kind.PATH;
  }

  /** Whether it is sampled only for want of an integral, and so is left out of summaries. */
  @Internal
  public boolean isAuxiliary() {
    // A coefficient may end alike, as that of a column named "Close (%)" does.
    return family().startsWith("past") && family().endsWith(AUXILIARY);
  }

  public boolean isContinuous() {
    return kind != Kind.INTEGER && kind != Kind.PATH;
  }

  /** Where element {@code i} lies among a state's coordinates. A path has no coordinates. */
  public int coordinate(int i) {
    return offset + i;
  }

  /** The name of element {@code i}, counted from one: {@code beta[3]}, {@code P[1,2]}. */
  public String elementName(int i) {
    if (original != null) {
      return inUnit(original.elementName(i), unit);
    }
    if (scalar) {
      return name;
    }
    return name.endsWith("]")
        ? name.substring(0, name.length() - 1) + "," + (i + 1) + "]"
        : name + "[" + (i + 1) + "]";
  }

  /** The coordinates of some blocks, in order, leaving paths out. */
  public static int[] coordinates(Collection<Block> blocks) {
    return blocks.stream()
        .filter(block -> block.kind != Kind.PATH)
        .flatMapToInt(block -> IntStream.range(block.offset, block.offset + block.size))
        .toArray();
  }

  /** The blocks' names, separated by commas. */
  public static String names(Collection<Block> blocks) {
    return blocks.stream().map(Block::name).collect(Collectors.joining(", "));
  }

  int index() {
    return index;
  }

  @Override
  public String toString() {
    return name;
  }
}

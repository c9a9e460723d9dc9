package regimen.runs.folder;

import com.google.common.primitives.Bytes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.runs.summary.Estimand;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.zoo.SeriesModel;

/**
 * The latent paths of one chain's whole draws, run-length coded: {@code 1x40 2x7} is 40 rows in
 * regime 1 and then 7 in regime 2. Several paths, such as a panel's, follow one another.
 */
public final class PathCsv {
  private static final String HEADER = "draw,runs";
  private static final Pattern RUN = Pattern.compile("(\\d+)x(\\d+)");

  private PathCsv() {}

  public static Optional<Block> pathOf(Model model) {
    return model.blocks().stream().filter(Estimand::isPath).findFirst();
  }

  static void write(Model model, Draws draws, Writer out) throws IOException {

    State state = model.newState();
    out.write(HEADER + "\n");
    for (int draw = 0; draw < draws.size(); draw += draws.pathStride()) {
      draws.load(draw, state);
      byte[][] paths = model.blocks().stream().map(state::path).toArray(byte[][]::new);
      out.write((draw + 1) + "," + encode(Bytes.concat(paths)) + "\n");
    }
  }

  /** The paths of draws 0, stride, 2·stride and so on. */
  public static List<byte[]> read(SeriesModel model, int draws, int stride, BufferedReader in)
      throws IOException {
    if (!HEADER.equals(in.readLine())) {
      throw new IOException("its header is not " + HEADER);
    }
    int rows = model.graph().blocks().stream().filter(Estimand::isPath).mapToInt(Block::size).sum();
    List<byte[]> paths = new ArrayList<>();
    for (int draw = 0; draw < draws; draw += stride) {
      String line = in.readLine();
      String start = (draw + 1) + ",";
      if (line == null || !line.startsWith(start)) {
        throw new IOException("the path of draw " + (draw + 1) + " is missing");
      }
      int regimes = model.outline().regimes().count();
      paths.add(decode(line.substring(start.length()), rows, regimes));
    }
    return paths;
  }

  static String encode(byte[] path) {
    StringBuilder runs = new StringBuilder();
    int start = 0;
    for (int t = 1; t <= path.length; t++) {
      if (t == path.length || path[t] != path[start]) {
        runs.append(start == 0 ? "" : " ").append(path[start] + 1).append('x').append(t - start);
        start = t;
      }
    }
    return runs.toString();
  }

  static byte[] decode(String runs, int rows, int regimes) throws IOException {
    byte[] path = new byte[rows];
    int start = 0;
    for (String text : runs.split(" ", -1)) {
      Matcher run = RUN.matcher(text);
      int regime = run.matches() ? Integer.parseInt(run.group(1)) : 0;
      if (regime < 1 || regime > regimes || Integer.parseInt(run.group(2)) > rows - start) {
        throw new IOException("a path does not fit the model");
      }
      int end = start + Integer.parseInt(run.group(2));
      Arrays.fill(path, start, end, (byte) (regime - 1));
      start = end;
    }
    if (start < rows) {
      throw new IOException("a path is cut short");
    }
    return path;
  }
}

package regimen.runs.folder;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import regimen.runs.io.Cells;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.State;

/** The continuous latent series of one chain's whole draws: a line for each draw. */
public final class LatentCsv {
  private LatentCsv() {}

  /** The coordinates of a line's values. */
  public static int[] coordinates(Model model) {
    return Block.coordinates(blocks(model));
  }

  private static List<Block> blocks(Model model) {
    return model.freeBlocks().stream().filter(Block::isLatent).toList();
  }

  private static String header(Model model) {
    return blocks(model).stream()
        .flatMap(block -> IntStream.range(0, block.size()).mapToObj(block::elementName))
        .map(
            name ->
                name.replace("]", "").replaceAll("[\\[,]", ".").replaceAll("[^\\p{L}\\p{N}.]", "_"))
        .collect(Collectors.joining(",", "draw,", ""));
  }

  static void write(Model model, Draws draws, Writer out) throws IOException {
    int[] coordinates = coordinates(model);
    State state = model.newState();
    out.write(header(model) + "\n");
    for (int draw = 0; draw < draws.size(); draw += draws.pathStride()) {
      draws.load(draw, state);
      out.write(
          Arrays.stream(coordinates)
              .mapToObj(c -> Cells.number(state.get(c)))
              .collect(Collectors.joining(",", (draw + 1) + ",", "\n")));
    }
  }

  /** The values of draws 0, stride, 2·stride and so on. */
  public static List<double[]> read(Model model, int draws, int stride, BufferedReader in)
      throws IOException {
    if (!header(model).equals(in.readLine())) {
      throw new IOException("its columns are not the latent series of the run's model");
    }
    int width = coordinates(model).length;
    List<double[]> series = new ArrayList<>();
    for (int draw = 0; draw < draws; draw += stride) {
      String line = in.readLine();
      String[] cells = line == null ? new String[0] : line.split(",", -1);
      if (cells.length != width + 1 || !cells[0].equals(String.valueOf(draw + 1))) {
        throw new IOException("the series of draw " + (draw + 1) + " are missing or incomplete");
      }
      series.add(Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray());
    }
    return series;
  }
}

package regimen.runs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import regimen.data.DataException;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.runs.folder.DrawAudit;
import regimen.runs.folder.LatentCsv;
import regimen.runs.folder.Manifest;
import regimen.runs.folder.PathCsv;
import regimen.runs.folder.RunFiles;
import regimen.runs.folder.RunRequest;
import regimen.runs.folder.SeriesCsv;
import regimen.runs.io.Checksums;
import regimen.runs.io.Staging;
import regimen.runs.stan.ChainCsv;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.zoo.SeriesModel;
import regimen.zoo.SeriesModel.PriorLine;
import regimen.zoo.Zoo;

/**
 * A run read back from its folder, which needs nothing else: not the data file, nor the zoo.
 *
 * @param model the resolved model, bound to the series again
 * @param settings what was asked of the sampler
 */
public record RunFolder(
    Path folder, Series series, SeriesModel model, Settings settings, List<SavedChain> chains) {

  /**
   * Reads a folder that {@link RunDestination} wrote.
   *
   * @throws RunException if it is no run, is of a later format, is unfinished, or was edited or
   *     damaged
   */
  public static RunFolder open(Path folder) {
    new Staging(folder).settle();
    Manifest manifest = manifest(folder);
    if (manifest.keptDraws().isEmpty()) {
      throw new RunException(
          "The run in " + folder + " is unfinished. Wait for it, or go on with 'regimen resume'.");
    }
    RunRequest request = request(folder, manifest);
    SeriesModel model = request.model();
    Model graph = model.graph();
    Settings settings = request.settings();
    int draws = read(folder.resolve(RunFiles.MANIFEST), in -> manifest.count("kept_draws"));
    int stride = read(folder.resolve(RunFiles.MANIFEST), in -> manifest.count("path_stride"));
    boolean hasPath = PathCsv.pathOf(graph).isPresent();
    List<SavedChain> chains = new ArrayList<>();
    for (int c = 0; c < settings.chains(); c++) {
      List<double[]> rows =
          read(folder.resolve(RunFiles.chain(c)), in -> ChainCsv.read(graph, draws, true, in));
      Reader<List<byte[]>> reader = in -> PathCsv.read(model, draws, stride, in);
      List<byte[]> paths = hasPath ? read(folder.resolve(RunFiles.paths(c)), reader) : List.of();
      List<double[]> latent =
          LatentCsv.coordinates(graph).length == 0
              ? List.of()
              : read(
                  folder.resolve(RunFiles.latent(c)),
                  in -> LatentCsv.read(graph, draws, stride, in));
      chains.add(new SavedChain(graph, rows, paths, latent, stride));
      verify(folder, manifest, RunFiles.chain(c), RunFiles.paths(c), RunFiles.latent(c));
    }
    // Earlier versions wrote no checksums, and a model file may be edited in ways that do no harm.
    Checksums checksums = manifest.checksums();
    if (!read(folder.resolve(RunFiles.MODEL), in -> checksums.vouchesFor(folder, RunFiles.MODEL))) {
      DrawAudit.require(folder, graph, chains.stream().map(SavedChain::draws).toList());
    }
    return new RunFolder(folder, request.series(), model, settings, List.copyOf(chains));
  }

  /** The manifest of a run of a format that this version reads. */
  static Manifest manifest(Path folder) {
    try {
      Manifest manifest =
          Manifest.find(folder)
              .orElseThrow(() -> new RunException(Manifest.FORMAT.unreadable(folder)));
      int version = manifest.count("format_version");
      if (version > Manifest.FORMAT.version()) {
        throw new RunException(Manifest.FORMAT.tooNew(folder, version));
      }
      manifest.requirePlugins(folder);
      manifest.keptDraws();
      manifest.checksums().verifyMarker(folder, Manifest.FORMAT);
      return manifest;
    } catch (IOException | NumberFormatException | ModelException e) {
      throw damaged(folder.resolve(RunFiles.MANIFEST), e);
    }
  }

  /** What a run is a fit of, whether or not it is finished. */
  static RunRequest request(Path folder, Manifest manifest) {
    Series rows = read(folder.resolve(RunFiles.DATA), in -> series(manifest, in));
    Series series =
        manifest.texts("files").contains(RunFiles.ARRAYS)
            ? read(
                folder.resolve(RunFiles.ARRAYS),
                in -> rows.withArrays(new ObjectMapper().readValue(in, new TypeReference<>() {})))
            : rows;
    verify(folder, manifest, RunFiles.DATA, RunFiles.ARRAYS);
    SeriesModel model = read(folder.resolve(RunFiles.MODEL), in -> model(manifest, series, in));
    Settings settings = read(folder.resolve(RunFiles.MANIFEST), in -> manifest.settings());
    return new RunRequest(series, model, settings, manifest.evidence());
  }

  private static void verify(Path folder, Manifest manifest, String... names) {
    for (String name : names) {
      try {
        manifest.checksums().verify(folder, name);
      } catch (IOException e) {
        throw damaged(folder.resolve(name), e);
      }
    }
  }

  /** The draws of one of {@link regimen.spec.Draws#columns}, as [chain][draw]. */
  public double[][] column(String name) {
    return chains.stream().map(chain -> chain.column(name)).toArray(double[][]::new);
  }

  private static Series series(Manifest manifest, BufferedReader in) throws IOException {
    Series series = SeriesCsv.readData(manifest.text("column"), in);
    if (series.size() != manifest.count("rows")) {
      throw new IOException(
          "it has " + series.size() + " rows instead of " + manifest.text("rows"));
    }
    double scale = Double.parseDouble(manifest.text("scale"));
    Transform transform = Transform.named(manifest.text("transform"));
    double before = Double.parseDouble(manifest.text("value_before"));
    return series.withUnits(new Units(scale, transform, before));
  }

  /** The model file states every prior, so only the manifest knows which were defaults. */
  private static SeriesModel model(Manifest manifest, Series series, BufferedReader in)
      throws IOException {
    String yaml = in.lines().collect(Collectors.joining("\n"));
    SeriesModel model = Zoo.parse(yaml, manifest.text("model")).on(Fit.observations(series));
    List<String> defaults = manifest.texts("default_priors");
    List<PriorLine> priors =
        model.priors().stream()
            .map(p -> new PriorLine(p.parameter(), p.law(), defaults.contains(p.parameter())))
            .toList();
    return model.withPriors(priors);
  }

  interface Reader<T> {
    T read(BufferedReader in) throws IOException;
  }

  static <T> T read(Path file, Reader<T> reader) {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      return reader.read(in);
    } catch (IOException
        | UncheckedIOException
        | NumberFormatException
        | DataException
        | ModelException e) {
      throw damaged(file, e);
    }
  }

  static RunException damaged(Path file, Exception cause) {
    String reason =
        cause instanceof JsonProcessingException
            ? "it is not JSON"
            : cause instanceof IOException io ? RunException.reason(io) : cause.getMessage();
    return new RunException(
        "The run is damaged: cannot read %s (%s). Restore the file, or fit the model again."
            .formatted(file, reason),
        cause);
  }
}

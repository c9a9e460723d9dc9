package regimen.runs.folder;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import regimen.sampler.Sampling;

/**
 * A point from which a run can go on: plain numbers and bytes, under gzip's checksum.
 *
 * @param kept the draws of each chain so far
 * @param target the draws after which the run next decides whether to stop
 * @param seconds the time spent on those draws
 * @param chains from {@link Sampling#save}
 * @param adaptation from {@link Sampling#adaptation}; empty in the folders of earlier versions
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared or changed.
public record Checkpoint(
    int kept, int target, double seconds, WarmUp warmUp, byte[] chains, byte[] adaptation) {
  private static final byte[] NONE = {};

  /**
   * The warm-up from which the kernels learnt: how to replay it, and how to tell whether the
   * kernels at hand move as its kernels did.
   *
   * @param from the chains' {@link Sampling#position} before it; empty for the seed's own start
   * @param tempered whether it turned the chains to tempering
   * @param after the number of draws that each chain kept from before it
   * @param probe a number of first draws after it
   * @param fingerprint of the chains after those draws, which the kernels must reproduce
   * @param end the chains at its end, from {@link Sampling#save}
   * @param seconds the time that it took
   */
  record WarmUp(
      byte[] from,
      boolean tempered,
      int after,
      int probe,
      long fingerprint,
      byte[] end,
      double seconds) {
    static WarmUp starting(byte[] from, boolean tempered, int after, int probe) {
      return new WarmUp(from, tempered, after, probe, 0, NONE, 0);
    }

    WarmUp endedAt(Sampling sampling, double took) {
      return new WarmUp(from, tempered, after, probe, fingerprint, sampling.save(), took);
    }

    WarmUp probedBy(Sampling sampling) {
      return new WarmUp(
          from, tempered, after, sampling.kept(), sampling.fingerprint(), end, seconds);
    }
  }

  /** The point before the first warm-up, or before tempering if the chains have a position. */
  public static Checkpoint start(int target, byte... position) {
    WarmUp warmUp = WarmUp.starting(position, position.length > 0, 0, 0);
    return new Checkpoint(0, target, 0, warmUp, NONE, NONE);
  }

  public Checkpoint until(int draws) {
    return new Checkpoint(kept, draws, seconds, warmUp, chains, adaptation);
  }

  Checkpoint after(WarmUp other) {
    return new Checkpoint(kept, target, seconds, other, chains, adaptation);
  }

  /** The point that the chains have reached, after some more time. */
  Checkpoint at(Sampling sampling, double moreSeconds) {
    return new Checkpoint(
        sampling.kept(),
        target,
        seconds + moreSeconds,
        warmUp,
        sampling.save(),
        sampling.adaptation());
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeInt(kept);
      out.writeInt(target);
      out.writeDouble(seconds);
      write(warmUp.from, out);
      out.writeInt(warmUp.probe);
      out.writeLong(warmUp.fingerprint);
      write(chains, out);
      out.writeInt(warmUp.after);
      out.writeBoolean(warmUp.tempered);
      write(warmUp.end, out);
      out.writeDouble(warmUp.seconds);
      write(adaptation, out);
    }
    return bytes.toByteArray();
  }

  public static Checkpoint read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString());
    }
    try (InputStream zipped = new GZIPInputStream(Files.newInputStream(file))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      int kept = in.readInt();
      int target = in.readInt();
      double seconds = in.readDouble();
      byte[] from = read(in);
      int probe = in.readInt();
      long fingerprint = in.readLong();
      byte[] chains = read(in);
      // Earlier versions stop at one of the next three places.
      int after = in.available() > 0 ? in.readInt() : 0;
      boolean tempered = in.available() > 0 ? in.readBoolean() : from.length > 0;
      boolean adapted = in.available() > 0;
      byte[] end = adapted ? read(in) : NONE;
      double took = adapted ? in.readDouble() : 0;
      byte[] adaptation = adapted ? read(in) : NONE;
      if (probe < 0 || kept < Math.max(probe, after) || target < Math.max(1, kept)) {
        throw new IOException("its counts disagree");
      }
      WarmUp warmUp = new WarmUp(from, tempered, after, probe, fingerprint, end, took);
      return new Checkpoint(kept, target, seconds, warmUp, chains, adaptation);
    }
  }

  private static byte[] read(DataInputStream in) throws IOException {
    return in.readNBytes(Math.max(0, in.readInt()));
  }

  private static void write(byte[] part, DataOutputStream out) throws IOException {
    out.writeInt(part.length);
    out.write(part);
  }
}

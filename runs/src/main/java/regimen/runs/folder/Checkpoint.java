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
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared or changed.
public record Checkpoint(int kept, int target, double seconds, WarmUp warmUp, byte[] chains) {
  /**
   * How to replay the warm-up from which the kernels learnt.
   *
   * @param from the chains' {@link Sampling#position} before it; empty for the seed's own start
   * @param tempered whether it turned the chains to tempering
   * @param after the number of draws that each chain kept from before it
   * @param probe a number of first draws after it
   * @param fingerprint of the chains after those draws, which a replay must reproduce
   */
  record WarmUp(byte[] from, boolean tempered, int after, int probe, long fingerprint) {
    WarmUp probedBy(Sampling sampling) {
      return new WarmUp(from, tempered, after, sampling.kept(), sampling.fingerprint());
    }
  }

  /** The point before the first warm-up, or before tempering if the chains have a position. */
  public static Checkpoint start(int target, byte... position) {
    WarmUp warmUp = new WarmUp(position, position.length > 0, 0, 0, 0);
    return new Checkpoint(0, target, 0, warmUp, new byte[0]);
  }

  public Checkpoint until(int draws) {
    return new Checkpoint(kept, draws, seconds, warmUp, chains);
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
      if (warmUp.after > 0) {
        out.writeInt(warmUp.after);
        out.writeBoolean(warmUp.tempered);
      }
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
      int after = in.available() > 0 ? in.readInt() : 0;
      boolean tempered = after > 0 ? in.readBoolean() : from.length > 0;
      if (probe < 0 || kept < Math.max(probe, after) || target < Math.max(1, kept)) {
        throw new IOException("its counts disagree");
      }
      WarmUp warmUp = new WarmUp(from, tempered, after, probe, fingerprint);
      return new Checkpoint(kept, target, seconds, warmUp, chains);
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

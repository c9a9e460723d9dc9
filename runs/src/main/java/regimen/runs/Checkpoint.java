package regimen.runs;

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
 * @param beforeTempering where the chains stood when the run turned to tempering; else empty
 * @param probe a number of first draws
 * @param fingerprint of the chains after those draws, which a replay must reproduce
 * @param chains from {@link Sampling#save}
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared or changed.
record Checkpoint(
    int kept,
    int target,
    double seconds,
    byte[] beforeTempering,
    int probe,
    long fingerprint,
    byte[] chains) {
  /** The point before the first warm-up. */
  static Checkpoint start(int target) {
    return start(target, new byte[0]);
  }

  /** The point before the warm-up of tempered chains. */
  static Checkpoint start(int target, byte[] beforeTempering) {
    return new Checkpoint(0, target, 0, beforeTempering, 0, 0, new byte[0]);
  }

  Checkpoint until(int draws) {
    return new Checkpoint(kept, draws, seconds, beforeTempering, probe, fingerprint, chains);
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeInt(kept);
      out.writeInt(target);
      out.writeDouble(seconds);
      write(beforeTempering, out);
      out.writeInt(probe);
      out.writeLong(fingerprint);
      write(chains, out);
    }
    return bytes.toByteArray();
  }

  static Checkpoint read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString());
    }
    try (InputStream zipped = new GZIPInputStream(Files.newInputStream(file))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      Checkpoint point =
          new Checkpoint(
              in.readInt(),
              in.readInt(),
              in.readDouble(),
              read(in),
              in.readInt(),
              in.readLong(),
              read(in));
      if (point.probe < 0 || point.kept < point.probe || point.target < Math.max(1, point.kept)) {
        throw new IOException("its counts disagree");
      }
      return point;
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

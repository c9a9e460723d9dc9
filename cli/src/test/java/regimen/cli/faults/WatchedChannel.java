package regimen.cli.faults;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import regimen.cli.faults.WatchedDisk.Step;
import regimen.cli.faults.WatchedDisk.Watcher;

/** A file or folder of a {@link WatchedDisk} that is open for writing. A sync is only reported. */
final class WatchedChannel extends FileChannel {
  /** The later pieces of a long file add nothing that its second does not show. */
  private static final int REPORTED_WRITES = 2;

  private final FileChannel real;
  private final Path path;
  private final Watcher watcher;
  private int writes;

  WatchedChannel(FileChannel real, Path path, Watcher watcher) {
    this.real = real;
    this.path = path;
    this.watcher = watcher;
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    if (writes++ < REPORTED_WRITES) {
      watcher.before(Step.WRITE, path);
    }
    return real.write(from);
  }

  @Override
  public long write(ByteBuffer[] from, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int write(ByteBuffer from, long position) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void force(boolean metadata) throws IOException {
    watcher.before(Step.SYNC, path);
  }

  @Override
  public FileLock tryLock(long position, long size, boolean shared) throws IOException {
    watcher.before(Step.LOCK, path);
    return real.tryLock(position, size, shared);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    real.close();
  }

  @Override
  public int read(ByteBuffer to) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long read(ByteBuffer[] to, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int read(ByteBuffer to, long position) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long position() {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileChannel position(long position) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long size() {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileChannel truncate(long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferTo(long position, long count, WritableByteChannel to) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferFrom(ReadableByteChannel from, long position, long count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long position, long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileLock lock(long position, long size, boolean shared) {
    throw new UnsupportedOperationException();
  }
}

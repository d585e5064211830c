package io.pplflink.it.fault;

import java.io.IOException;
import java.net.URI;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.RecoverableFsDataOutputStream;
import org.apache.flink.core.fs.local.LocalFileSystem;
import org.apache.flink.core.fs.local.LocalRecoverableWriter;

/** The local file system, on which opening a file and committing one meet {@link SinkTrouble}. */
public final class TroubledFileSystem extends LocalFileSystem {
  public static final String SCHEME = "troubled";

  @Override
  public LocalRecoverableWriter createRecoverableWriter() {
    return new LocalRecoverableWriter(this) {
      @Override
      public RecoverableFsDataOutputStream open(Path file) throws IOException {
        RecoverableFsDataOutputStream opened = super.open(file);
        SinkTrouble.step();
        return opened;
      }

      @Override
      public RecoverableFsDataOutputStream.Committer recoverForCommit(CommitRecoverable file)
          throws IOException {
        SinkTrouble.step();
        return super.recoverForCommit(file);
      }
    };
  }

  /** Flink finds this as a service. */
  public static final class Factory implements FileSystemFactory {
    @Override
    public String getScheme() {
      return SCHEME;
    }

    @Override
    public FileSystem create(URI unused) {
      return new TroubledFileSystem();
    }
  }
}

package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.file.store.Locations;
import io.pplflink.internal.parallel.Lanes;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.metrics.Notices;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import io.pplflink.internal.unstable.Exchanges;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The records of a file, a folder, a glob or standard input. */
public final class FileSource implements RowSource.Local {
  private static final long SPLIT_BYTES = 16L << 20;
  private static final int SIZE_PER_END = 32;

  private final String name;
  private final Path path;
  private final FileSettings settings;
  private final long splitBytes;
  private final @Nullable PipedInput pipe;

  /** A source on a path, which is not looked at until a query reads it; "-" is standard input. */
  public FileSource(String name, Path path, FileSettings settings) {
    this(name, path, settings, SPLIT_BYTES, pipeAt(path));
  }

  FileSource(
      String name, Path path, FileSettings settings, long splitBytes, @Nullable PipedInput pipe) {
    this.name = name;
    this.path = path;
    this.settings = settings;
    this.splitBytes = splitBytes;
    this.pipe = pipe;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String describe() {
    return pipe == null ? "the path '" + path + "'" : pipe.name();
  }

  @Override
  public Schema schema() {
    return settings.records().schema();
  }

  @Override
  public OnMalformed onMalformed() {
    return settings.records().onMalformed();
  }

  /** The same source with no end. A pipe stays as it is, since it is read as it comes anyway. */
  public RowSource followed() {
    if (Locations.isRemote(path)) {
      throw PplException.semantic(describe() + " cannot be followed: only local files grow");
    }
    return pipe == null ? new FollowedFile(this, path, settings) : this;
  }

  /** The bytes that its files hold, or 0 if that cannot be known. */
  public long size() {
    return pipe == null && !Locations.isRemote(path)
        ? FileListing.of(path).stream().mapToLong(file -> file.toFile().length()).sum()
        : 0;
  }

  @Override
  public FileSource using(TypeCatalog types) {
    return new FileSource(name, path, settings.using(types), splitBytes, pipe);
  }

  @Override
  public List<String> timeFields() {
    return settings.records().timeFields();
  }

  @Override
  public ZoneId timeZone() {
    return settings.records().zone();
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  @Override
  public boolean canBeReadAgain() {
    return pipe == null;
  }

  @Override
  public Optional<RowSource> replay() {
    return Optional.ofNullable(pipe)
        .flatMap(PipedInput::replay)
        .map(start -> new FileSource(name, path, settings, splitBytes, start));
  }

  @Override
  public void verify() {
    if (pipe != null) {
      return;
    }
    List<FileSplit> files = files(FileSource::sayUnfinished);
    // In a store each look is a request, and the first shows whether it may be read.
    for (FileSplit file : Locations.isRemote(path) ? files.stream().limit(1).toList() : files) {
      try {
        if (ParquetFiles.isParquet(file, settings)) {
          ParquetFiles.open(file).close();
        } else {
          FileText.open(Files.newInputStream(Locations.of(file.path())), settings.encoding())
              .close();
        }
      } catch (IOException e) {
        throw PplException.semantic(FileErrors.cannotRead(file.name(), e));
      }
    }
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    Limits limits = reading.stage().limits();
    List<FileSplit> splits = new ArrayList<>();
    for (FileSplit file : pipe == null ? files() : List.of(copyOf(pipe))) {
      splits.addAll(split(file, limits));
    }
    return Exchanges.chainable(
            env.fromSource(
                    new BlockSource(splits, settings, limits),
                    WatermarkStrategy.noWatermarks(),
                    name,
                    Block.TYPE)
                .uid(reading.id())
                .transform("decode " + name, RowType.INSTANCE, new DecodeBlocks(settings, reading)))
        .uid(reading.id() + "-decode");
  }

  @Override
  public void read(
      ReadRequest reading, ErrorReporter errors, RowSink out, BooleanSupplier wantsMore) {
    read(reading, Lanes.ofOneThread(out, errors, wantsMore));
  }

  @Override
  public void read(ReadRequest reading, Lanes out) {
    read(pipe == null ? files() : List.of(whole(0, pipe.name(), path)), reading, out);
  }

  @Override
  public boolean readEnd(ReadRequest reading, long bytes, ErrorReporter errors, RowSink out) {
    if (bytes > size() / SIZE_PER_END) {
      return false;
    }
    FileSplit newest =
        Collections.max(
            files(), Comparator.comparing(file -> new File(file.path()).lastModified()));
    long from = new File(newest.path()).length() - bytes;
    try {
      if (from < 0
          || ParquetFiles.isParquet(newest, settings)
          || !isSplittable(newest, reading.stage().limits())) {
        return false;
      }
    } catch (IOException e) {
      throw PplException.runtime(FileErrors.cannotRead(newest.name(), e), e);
    }
    List<FileSplit> end = List.of(newest.range(from, FileSplit.END));
    read(end, reading, Lanes.ofOneThread(out, errors, () -> true));
    return true;
  }

  private void read(List<FileSplit> splits, ReadRequest reading, Lanes out) {
    Limits limits = reading.stage().limits();
    new ParallelRead(
            splits,
            file ->
                pipe == null
                    ? Blocks.open(file, settings, limits)
                    : new BlockReader(file, pipe.stream(), true, settings, limits),
            settings,
            reading,
            out)
        .run();
  }

  private static void sayUnfinished(Path window) {
    Notices.warn("the window '" + window + "' has no _SUCCESS yet, and is not read");
  }

  private List<FileSplit> files() {
    return files(window -> {});
  }

  private List<FileSplit> files(Consumer<Path> unfinished) {
    List<Path> files = FileListing.of(path, unfinished);
    return IntStream.range(0, files.size())
        .mapToObj(i -> whole(i, files.get(i).toString(), files.get(i)))
        .toList();
  }

  private List<FileSplit> split(FileSplit file, Limits limits) {
    try {
      if (ParquetFiles.isParquet(file, settings)) {
        if (pipe != null) {
          // As it is without a job, which makes no copy.
          throw new IOException(ParquetFiles.NEEDS_FILE);
        }
        return ParquetFiles.split(file);
      }
      long size = Files.size(Locations.of(file.path()));
      if (size < 2 * splitBytes || !isSplittable(file, limits)) {
        return List.of(file);
      }
      long count = size / splitBytes;
      return LongStream.range(0, count)
          .mapToObj(
              i ->
                  file.range(i * splitBytes, i == count - 1 ? FileSplit.END : (i + 1) * splitBytes))
          .toList();
    } catch (IOException e) {
      throw PplException.semantic(FileErrors.cannotRead(file.name(), e));
    }
  }

  private boolean isSplittable(FileSplit file, Limits limits) throws IOException {
    try (BlockReader reader = BlockReader.open(file, settings, limits)) {
      return reader.isSplittable();
    }
  }

  private static FileSplit copyOf(PipedInput pipe) {
    try {
      return whole(0, pipe.name(), pipe.copy());
    } catch (IOException e) {
      throw PplException.runtime(
          "cannot copy " + pipe.name() + " to a temporary file: " + e.getMessage(), e);
    }
  }

  private static FileSplit whole(int number, String fileName, Path file) {
    return new FileSplit(number, fileName, file.toAbsolutePath().toString(), 0, FileSplit.END);
  }

  private static @Nullable PipedInput pipeAt(Path path) {
    if (path.toString().equals("-")) {
      return PipedInput.STANDARD_INPUT;
    } else if (Locations.isRemote(path)) {
      return null;
    }
    // A shell's <(command) and /dev/stdin are such files.
    boolean special = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    return special
        ? new PipedInput(path.toString(), () -> new FileInputStream(path.toFile()))
        : null;
  }
}

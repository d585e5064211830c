package io.pplflink.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.spi.Options;
import io.pplflink.spi.RawRecord;
import io.pplflink.spi.SourceFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * Gives the lines of its splits from one reader, a split after the other. At the line {@link #WAIT}
 * it stops until a {@link MemorySink} has a row. It ends after the last, even if it claims no end.
 */
public record ScriptedSource(List<String> splits, boolean bounded)
    implements Source<RawRecord, ScriptedSource.Lines, ScriptedSource.Lines> {
  static final String WAIT = "WAIT";

  public static final class Kind implements SourceFactory {
    @Override
    public String identifier() {
      return "scripted";
    }

    @Override
    public Set<String> options() {
      return Set.of("splits", "bounded");
    }

    @Override
    public Source<RawRecord, ?, ?> create(Options options) {
      return new ScriptedSource(options.texts("splits"), options.flag("bounded").orElse(true));
    }
  }

  public record Lines(String splitId) implements SourceSplit {}

  @Override
  public Boundedness getBoundedness() {
    return bounded ? Boundedness.BOUNDED : Boundedness.CONTINUOUS_UNBOUNDED;
  }

  @Override
  public SourceReader<RawRecord, Lines> createReader(SourceReaderContext context) {
    return new Player(context.getIndexOfSubtask() == 0 ? splits : List.of());
  }

  @Override
  public SplitEnumerator<Lines, Lines> createEnumerator(SplitEnumeratorContext<Lines> context) {
    return new SplitEnumerator<>() {
      @Override
      public void start() {}

      @Override
      public void handleSplitRequest(int task, String host) {}

      @Override
      public void addSplitsBack(List<Lines> back, int task) {}

      @Override
      public void addReader(int task) {}

      @Override
      public Lines snapshotState(long checkpoint) {
        return new Lines("");
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public SplitEnumerator<Lines, Lines> restoreEnumerator(
      SplitEnumeratorContext<Lines> context, Lines state) {
    return createEnumerator(context);
  }

  @Override
  public SimpleVersionedSerializer<Lines> getSplitSerializer() {
    return new SimpleVersionedSerializer<>() {
      @Override
      public int getVersion() {
        return 1;
      }

      @Override
      public byte[] serialize(Lines split) {
        return split.splitId().getBytes(UTF_8);
      }

      @Override
      public Lines deserialize(int version, byte[] bytes) {
        return new Lines(new String(bytes, UTF_8));
      }
    };
  }

  @Override
  public SimpleVersionedSerializer<Lines> getEnumeratorCheckpointSerializer() {
    return getSplitSerializer();
  }

  private static final class Player implements SourceReader<RawRecord, Lines> {
    private record Line(int split, int offset, String text) {}

    private final Deque<Line> lines = new ArrayDeque<>();
    private final Map<Integer, SourceOutput<RawRecord>> outputs = new HashMap<>();

    Player(List<String> splits) {
      for (int split = 0; split < splits.size(); split++) {
        List<String> texts = splits.get(split).lines().toList();
        for (int offset = 0; offset < texts.size(); offset++) {
          lines.add(new Line(split, offset, texts.get(offset)));
        }
      }
    }

    @Override
    public InputStatus pollNext(ReaderOutput<RawRecord> output) {
      lines.forEach(
          line ->
              outputs.computeIfAbsent(line.split(), id -> output.createOutputForSplit("s" + id)));
      Line next = lines.peek();
      if (next == null) {
        return InputStatus.END_OF_INPUT;
      } else if (!next.text().equals(WAIT)) {
        outputs
            .get(next.split())
            .collect(RawRecord.of(lines.remove().text().getBytes(UTF_8), next.offset()));
      } else if (!MemorySink.WRITTEN.isEmpty()) {
        lines.remove();
      }
      return InputStatus.NOTHING_AVAILABLE;
    }

    /** After a pause, in which watermarks can be sent. */
    @Override
    public CompletableFuture<Void> isAvailable() {
      return CompletableFuture.runAsync(
          () -> {}, CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS));
    }

    @Override
    public void start() {}

    @Override
    public List<Lines> snapshotState(long checkpoint) {
      return List.of();
    }

    @Override
    public void addSplits(List<Lines> splits) {}

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() {}
  }
}

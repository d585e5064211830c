package io.pplflink.internal.file.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * How far each file of a followed source has been read. It is that source's one split.
 *
 * @param byName under each file's path; or under {@link #ONLY}, if the source names just one
 */
record FollowPositions(Map<String, FilePosition> byName) implements SourceSplit {
  static final String ONLY = "";
  static final FollowPositions FIRST = new FollowPositions(Map.of());

  /** Version 1, which 0.1.0 wrote, is the position in one file. */
  static final SimpleVersionedSerializer<FollowPositions> SERIALIZER =
      new Version2<>(
          new SplitFormatV1<>(FollowPositions::write, FollowPositions::read),
          bytes -> only(FilePosition.SERIALIZER.deserialize(1, bytes)));

  static final SimpleVersionedSerializer<List<FollowPositions>> LIST_SERIALIZER =
      new Version2<>(
          SplitFormatV1.listOf(FollowPositions::write, FollowPositions::read),
          bytes ->
              FilePosition.LIST_SERIALIZER.deserialize(1, bytes).stream()
                  .map(FollowPositions::only)
                  .toList());

  @Override
  public String splitId() {
    return "followed";
  }

  private static FollowPositions only(FilePosition position) {
    return new FollowPositions(Map.of(ONLY, position));
  }

  private void write(ByteWriter out) {
    out.writeCompact(byName.size());
    byName.forEach(
        (name, position) -> {
          out.writeSized(name.getBytes(UTF_8));
          position.write(out);
        });
  }

  private static FollowPositions read(ByteReader in) {
    Map<String, FilePosition> byName = new LinkedHashMap<>();
    for (int left = in.readCount(); left > 0; left--) {
      byName.put(in.readText(), FilePosition.read(in));
    }
    return new FollowPositions(byName);
  }

  private interface OldFormat<T> {
    T read(byte[] bytes) throws IOException;
  }

  private record Version2<T>(SplitFormatV1<T> current, OldFormat<T> first)
      implements SimpleVersionedSerializer<T> {
    @Override
    public int getVersion() {
      return 2;
    }

    @Override
    public byte[] serialize(T value) {
      return current.serialize(value);
    }

    @Override
    public T deserialize(int version, byte[] bytes) throws IOException {
      if (version > getVersion()) {
        throw new IOException("the file positions are from a newer version of ppl-flink");
      }
      return version == 1 ? first.read(bytes) : current.reader().apply(new ByteReader(bytes));
    }
  }
}

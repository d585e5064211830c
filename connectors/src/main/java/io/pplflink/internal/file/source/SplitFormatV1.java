package io.pplflink.internal.file.source;

import io.pplflink.internal.value.ByteReader;
import io.pplflink.internal.value.ByteWriter;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** The first form in which checkpoints hold places in files. */
record SplitFormatV1<T>(BiConsumer<T, ByteWriter> writer, Function<ByteReader, T> reader)
    implements SimpleVersionedSerializer<T> {

  static <T> SplitFormatV1<List<T>> listOf(
      BiConsumer<T, ByteWriter> writer, Function<ByteReader, T> reader) {
    return new SplitFormatV1<>(
        (items, out) -> {
          out.writeCompact(items.size());
          items.forEach(item -> writer.accept(item, out));
        },
        in -> IntStream.range(0, in.readCount()).mapToObj(i -> reader.apply(in)).toList());
  }

  @Override
  public int getVersion() {
    return 1;
  }

  @Override
  public byte[] serialize(T value) {
    var out = new ByteWriter();
    writer.accept(value, out);
    return out.toArray();
  }

  @Override
  public T deserialize(int version, byte[] bytes) throws IOException {
    if (version != getVersion()) {
      throw new IOException("the file positions are from a newer version of ppl-flink");
    }
    return reader.apply(new ByteReader(bytes));
  }
}

package io.pplflink.internal.file.source;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.ErrorReporter;
import io.pplflink.internal.row.OnMalformed;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowSink;
import io.pplflink.internal.runtime.OperatorName;
import io.pplflink.internal.runtime.serializer.RowType;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.source.ChangingSource;
import io.pplflink.internal.source.ReadRequest;
import io.pplflink.internal.source.RowSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The records of a file that grows, or of those in a folder or a glob, from their start and with no
 * end.
 *
 * @param soFar the same file, read only to its present end
 */
record FollowedFile(FileSource soFar, Path path, FileSettings settings)
    implements RowSource.Local, ChangingSource {
  @Override
  public String name() {
    return soFar.name();
  }

  @Override
  public String describe() {
    return (isSeveral() ? "the followed files '" : "the followed file '") + path + "'";
  }

  @Override
  public Schema schema() {
    return soFar.schema();
  }

  @Override
  public RowSource using(TypeCatalog types) {
    return soFar.using(types).followed();
  }

  @Override
  public List<String> timeFields() {
    return soFar.timeFields();
  }

  @Override
  public ZoneId timeZone() {
    return soFar.timeZone();
  }

  @Override
  public OnMalformed onMalformed() {
    return soFar.onMalformed();
  }

  @Override
  public boolean isBounded() {
    return false;
  }

  @Override
  public void verify() {
    soFar.verify();
    if (!isSeveral() && FileText.isCompressed(path)) {
      throw PplException.semantic("'" + path + "' is compressed, and cannot be followed")
          .withHint("name the file that is being written");
    }
  }

  @Override
  public DataStream<Row> read(StreamExecutionEnvironment env, ReadRequest reading) {
    var blocks =
        new FollowSource(
            path.toAbsolutePath().toString(), isSeveral(), settings, reading.stage().limits());
    // Not the ids of a file that ends, whose state is of another kind.
    var step = new OperatorName(reading.id(), name()).part("follow");
    OperatorName decode = step.part("decode");
    return decode
        .on(
            step.on(
                    env.fromSource(
                        blocks, WatermarkStrategy.noWatermarks(), name(), FollowedBlock.TYPE))
                .forceNonParallel()
                .transform(decode.label(), RowType.INSTANCE, new DecodeFollowed(settings, reading)))
        .forceNonParallel();
  }

  /** A file that is missing may be in the middle of its rotation. */
  private boolean isSeveral() {
    return Files.isDirectory(path) || (!Files.exists(path) && FileListing.hasWildcard(path));
  }

  /** As the table of a lookup, it is read once. */
  @Override
  public DataStream<Row> follow(StreamExecutionEnvironment env, ReadRequest reading) {
    return soFar.read(env, reading);
  }

  @Override
  public void read(
      ReadRequest reading, ErrorReporter errors, RowSink out, BooleanSupplier wantsMore) {
    var decoders =
        new FollowedDecoders(
            name -> new BlockDecoder(settings, reading, errors, record -> {}, out));
    try (var followers =
        new Followers(
            path,
            isSeveral(),
            FollowPositions.FIRST,
            settings,
            reading.stage().limits(),
            Followers.BETWEEN_LISTINGS)) {
      while (wantsMore.getAsBoolean()) {
        FollowedBlock block = followers.next();
        if (block == null) {
          Thread.sleep(Follower.PAUSE.toMillis());
        } else {
          decoders.decode(block, wantsMore);
        }
      }
    } catch (IOException e) {
      throw PplException.runtime(FileErrors.cannotRead(path.toString(), e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw PplException.runtime("interrupted while following " + path, e);
    }
  }
}

package io.pplflink.internal.file.source;

import io.pplflink.internal.runtime.serializer.FormatSnapshot;
import io.pplflink.internal.runtime.serializer.ImmutableSerializer;
import io.pplflink.internal.runtime.serializer.OpaqueType;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * What a followed source has to say of one of its files.
 *
 * @param name the key of the file in {@link FollowPositions}
 * @param block {@link Block#NONE} to say only that the file is followed
 * @param gone whether the file has been deleted, so that no more will come
 */
record FollowedBlock(String name, Block block, boolean gone) {
  static final TypeInformation<FollowedBlock> TYPE =
      new OpaqueType<>(FollowedBlock.class, new Serializer());

  /** Says that all files are silent. No path has this name. */
  static final FollowedBlock SILENCE = new FollowedBlock("\0", Block.NONE, true);

  /** Only used where operators are not chained; no state holds one. */
  static final class Serializer extends ImmutableSerializer<FollowedBlock> {
    private final Block.Serializer blocks = new Block.Serializer();

    @Override
    public Serializer duplicate() {
      return this;
    }

    @Override
    public FollowedBlock createInstance() {
      return SILENCE;
    }

    @Override
    public void serialize(FollowedBlock followed, DataOutputView target) throws IOException {
      target.writeUTF(followed.name);
      blocks.serialize(followed.block, target);
      target.writeBoolean(followed.gone);
    }

    @Override
    public FollowedBlock deserialize(DataInputView source) throws IOException {
      return new FollowedBlock(source.readUTF(), blocks.deserialize(source), source.readBoolean());
    }

    @Override
    public TypeSerializerSnapshot<FollowedBlock> snapshotConfiguration() {
      return new Snapshot();
    }
  }

  /** Flink asks every serializer for one. */
  public static final class Snapshot extends FormatSnapshot<FollowedBlock> {
    public Snapshot() {
      super(1, Serializer::new);
    }
  }
}

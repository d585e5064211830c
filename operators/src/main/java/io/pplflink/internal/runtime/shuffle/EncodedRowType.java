package io.pplflink.internal.runtime.shuffle;

import java.util.List;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.CompositeType;
import org.apache.flink.api.common.typeutils.TypeComparator;
import org.apache.flink.api.common.typeutils.TypeSerializer;

/**
 * The Flink type of encoded rows. It is composite because {@code sortPartition} takes no other, and
 * not a tuple because a tuple's comparator reads every field to compare one.
 */
public final class EncodedRowType extends CompositeType<EncodedRow> {
  public static final EncodedRowType INSTANCE = new EncodedRowType();
  public static final String ADDRESS = "address";

  private static final long serialVersionUID = 1;

  private EncodedRowType() {
    super(EncodedRow.class);
  }

  @Override
  public TypeSerializer<EncodedRow> createSerializer(SerializerConfig config) {
    return new EncodedRowSerializer();
  }

  /** What Flink 1.20 calls. */
  public TypeSerializer<EncodedRow> createSerializer(ExecutionConfig config) {
    return new EncodedRowSerializer();
  }

  @Override
  public TypeComparator<EncodedRow> createComparator(
      int[] fields, boolean[] ascending, int offset, ExecutionConfig config) {
    return new EncodedRowComparator();
  }

  @Override
  protected CompositeType.TypeComparatorBuilder<EncodedRow> createTypeComparatorBuilder() {
    throw new UnsupportedOperationException("encoded rows have one order");
  }

  @Override
  public void getFlatFields(
      String field, int offset, List<CompositeType.FlatFieldDescriptor> result) {
    result.add(new CompositeType.FlatFieldDescriptor(offset, getTypeAt(0)));
  }

  @Override
  public <X> TypeInformation<X> getTypeAt(String field) {
    return getTypeAt(0);
  }

  @Override
  @SuppressWarnings("unchecked") // Flink's signature lets the caller choose the type.
  public <X> TypeInformation<X> getTypeAt(int position) {
    return (TypeInformation<X>) PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;
  }

  @Override
  public String[] getFieldNames() {
    return new String[] {ADDRESS};
  }

  @Override
  public int getFieldIndex(String field) {
    return field.equals(ADDRESS) ? 0 : -1;
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }
}

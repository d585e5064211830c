package io.pplflink.internal.parquet;

import io.pplflink.internal.value.Values;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapKeyValueTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.VariantLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Builds records from Parquet's groups: structs and maps become objects, and lists arrays. */
record RecordConverters(SchemaNotes notes, ZoneId zone) {
  /** Makes a value of those of a group's fields. */
  private interface Shape extends Function<List<@Nullable Object>, @Nullable Object> {}

  RecordMaterializer<Map<String, @Nullable Object>> of(MessageType schema) {
    return new RecordMaterializer<>() {
      private Map<String, @Nullable Object> record = Map.of();
      private final Group root = new Group(schema, fields -> record = objectOf(schema, fields));

      @Override
      public Map<String, @Nullable Object> getCurrentRecord() {
        return record;
      }

      @Override
      public GroupConverter getRootConverter() {
        return root;
      }
    };
  }

  private Converter converterOf(Type field, GroupType parent, Consumer<@Nullable Object> out) {
    if (field.isPrimitive()) {
      boolean json = parent instanceof MessageType && notes.jsonColumns().contains(field.getName());
      return new ScalarConverter(
          field.asPrimitiveType(), Scalars.of(field.asPrimitiveType(), json, zone), out);
    }
    Shape shape = shapeOf(field.asGroupType(), parent);
    return new Group(field.asGroupType(), fields -> out.accept(shape.apply(fields)));
  }

  private static Shape shapeOf(GroupType group, GroupType parent) {
    if (group.getLogicalTypeAnnotation() instanceof VariantLogicalTypeAnnotation) {
      throw new UnreadableException(
          "the column '"
              + group.getName()
              + "' is a Parquet VARIANT, which is not supported; name the fields to read");
    } else if (isMap(parent)) {
      return ArrayList::new;
    } else if (isMap(group)) {
      return fields -> objectOfEntries(fields.get(0));
    } else if (isList(group) || (isList(parent) && onlyWrapsElement(group, parent))) {
      return fields -> fields.get(0);
    }
    return fields -> objectOf(group, fields);
  }

  private static boolean isList(GroupType group) {
    return group.getLogicalTypeAnnotation() instanceof ListLogicalTypeAnnotation
        && hasOneRepeatedField(group);
  }

  private static boolean isMap(GroupType group) {
    LogicalTypeAnnotation type = group.getLogicalTypeAnnotation();
    return (type instanceof MapLogicalTypeAnnotation || type instanceof MapKeyValueTypeAnnotation)
        && hasOneRepeatedField(group)
        && !group.getType(0).isPrimitive();
  }

  private static boolean hasOneRepeatedField(GroupType group) {
    return group.getFieldCount() == 1 && group.getType(0).isRepetition(Type.Repetition.REPEATED);
  }

  /**
   * Older writers repeat the element itself, which the format's rules tell by its shape or name.
   */
  private static boolean onlyWrapsElement(GroupType repeated, GroupType list) {
    return repeated.getFieldCount() == 1
        && !hasOneRepeatedField(repeated)
        && !repeated.getName().equals("array")
        && !repeated.getName().equals(list.getName() + "_tuple");
  }

  private static Map<String, @Nullable Object> objectOf(
      GroupType group, List<@Nullable Object> fields) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>(2 * fields.size());
    for (int i = 0; i < fields.size(); i++) {
      members.put(group.getFieldName(i), fields.get(i));
    }
    return members;
  }

  private static Map<String, @Nullable Object> objectOfEntries(@Nullable Object entries) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (Object entry : Values.elements(entries)) {
      List<@Nullable Object> pair = Values.elements(entry);
      Object key = pair.get(0);
      members.put(key == null ? "null" : Values.text(key), pair.size() > 1 ? pair.get(1) : null);
    }
    return members;
  }

  /** Gathers a group's fields. That of a repeated field is the list of its values. */
  private final class Group extends GroupConverter {
    private final Converter[] converters;
    private final boolean[] repeated;
    private final List<@Nullable Object> fields;
    private final Consumer<List<@Nullable Object>> out;

    Group(GroupType type, Consumer<List<@Nullable Object>> out) {
      this.out = out;
      converters = new Converter[type.getFieldCount()];
      repeated = new boolean[converters.length];
      fields = Arrays.asList(new Object[converters.length]);
      for (int i = 0; i < converters.length; i++) {
        int index = i;
        repeated[i] = type.getType(i).isRepetition(Type.Repetition.REPEATED);
        converters[i] =
            converterOf(
                type.getType(i),
                type,
                repeated[i]
                    ? value -> Values.elements(fields.get(index)).add(value)
                    : value -> fields.set(index, value));
      }
    }

    @Override
    public Converter getConverter(int index) {
      return converters[index];
    }

    @Override
    public void start() {
      for (int i = 0; i < repeated.length; i++) {
        fields.set(i, repeated[i] ? new ArrayList<>() : null);
      }
    }

    @Override
    public void end() {
      out.accept(fields);
    }
  }
}

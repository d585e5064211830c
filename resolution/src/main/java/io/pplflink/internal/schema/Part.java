package io.pplflink.internal.schema;

import java.io.Serializable;
import java.util.List;

/** A place in the order of a result's columns. */
public sealed interface Part extends Serializable {
  /**
   * One top-level key that the plan knows by name.
   *
   * @param isStatic whether it was declared or computed, rather than found in the data
   * @param always whether a result shows it even if no row has it. A dotted name that may have been
   *     assigned inside an object is only shown if some row has it as a key.
   * @param extracted whether it is text that a pattern took out of other text, whose digits are
   *     ordered as numbers
   */
  record Column(String name, Type type, boolean isStatic, boolean always, boolean extracted)
      implements Part {
    public Column(String name, Type type, boolean isStatic, boolean always) {
      this(name, type, isStatic, always, false);
    }

    public Column extracted(boolean isExtracted) {
      return new Column(
          name, type, isStatic, always, isExtracted && type.innermost() == BasicType.STRING);
    }

    public static Column computed(String name, Type type) {
      return new Column(name, type, true, true);
    }

    public Column named(String newName) {
      return new Column(newName, type, isStatic, always, extracted);
    }

    public Column typed(Type newType) {
      return new Column(name, newType, isStatic, always).extracted(extracted);
    }
  }

  /**
   * Whichever of a set of dynamic keys the rows have, sorted.
   *
   * @param listed those that a result shows even if no row has them
   */
  record Spread(KeySet keys, List<String> listed) implements Part {
    public Spread {
      listed = listed.stream().filter(keys::contains).distinct().toList();
    }

    public Spread(KeySet keys) {
      this(keys, List.of());
    }

    public Spread with(KeySet newKeys) {
      return new Spread(newKeys, listed);
    }
  }
}

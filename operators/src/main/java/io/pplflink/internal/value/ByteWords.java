package io.pplflink.internal.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sun.misc.Unsafe;

/**
 * Reads and writes eight bytes of an array at once, the lowest first, with bounds checked. A {@code
 * VarHandle} is a dozen calls until the optimizing compiler has come to it, which is much of a
 * short query's time. So it is only the fallback for {@code Unsafe}.
 */
public final class ByteWords {
  private static final int FIRST_JAVA_THAT_WARNS = 24;
  private static final @Nullable Unsafe UNSAFE = usableUnsafe();
  private static final long BASE = UNSAFE == null ? 0 : UNSAFE.arrayBaseOffset(byte[].class);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteWords() {}

  public static long get(byte[] bytes, int index) {
    // These two reads are the bounds check.
    int unused = bytes[index] + bytes[index + Long.BYTES - 1];
    return UNSAFE == null ? (long) LONGS.get(bytes, index) : UNSAFE.getLong(bytes, BASE + index);
  }

  public static void put(byte[] bytes, int index, long word) {
    int unused = bytes[index] + bytes[index + Long.BYTES - 1];
    if (UNSAFE == null) {
      LONGS.set(bytes, index, word);
    } else {
      UNSAFE.putLong(bytes, BASE + index, word);
    }
  }

  /** Null unless the processor is little-endian and needs no alignment, and Java stays silent. */
  private static @Nullable Unsafe usableUnsafe() {
    try {
      boolean allowed =
          System.getProperty(
                  "sun.misc.unsafe.memory.access",
                  Runtime.version().feature() < FIRST_JAVA_THAT_WARNS ? "allow" : "warn")
              .equals("allow");
      if (!allowed
          || !Set.of("amd64", "x86_64", "aarch64").contains(System.getProperty("os.arch"))) {
        return null;
      }
      Field instance = Unsafe.class.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      var unsafe = (Unsafe) instance.get(null);
      long unused =
          unsafe.getLong(new byte[Long.BYTES], (long) unsafe.arrayBaseOffset(byte[].class));
      return unsafe;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return null;
    }
  }
}

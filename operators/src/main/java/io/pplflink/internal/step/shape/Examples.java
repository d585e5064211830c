package io.pplflink.internal.step.shape;

import static java.util.Objects.requireNonNull;

import com.dynatrace.hash4j.hashing.Hashing;
import io.pplflink.internal.expression.Evaluator;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.ArrayType;
import io.pplflink.internal.schema.BasicType;
import io.pplflink.internal.schema.Names;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.value.Values;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A few different values, as text. They are those with the least hashes, which is a fair sample
 * that no order of the rows changes.
 */
public record Examples(Expr values) implements Aggregator {
  private static final int MOST = 3;
  private static final int LONGEST = 100;

  @Override
  public Type type() {
    return new ArrayType(BasicType.STRING);
  }

  @Override
  public Requirement needs() {
    return values.needs();
  }

  @Override
  public Supplier<Accumulator> compile(RowContext context) {
    Evaluator read = values.compile(context);
    return () -> new Sample(read);
  }

  /** Its state is the texts. */
  private static final class Sample implements Accumulator {
    private final Evaluator read;
    private final TreeMap<Long, String> byHash = new TreeMap<>();

    Sample(Evaluator read) {
      this.read = read;
    }

    @Override
    public void add(Row row) {
      for (Object value : Values.elements(read.evaluate(row))) {
        if (value != null) {
          String text = Values.text(value);
          int end =
              text.length() > LONGEST && Character.isLowSurrogate(text.charAt(LONGEST))
                  ? LONGEST - 1
                  : LONGEST;
          offer(text.length() > LONGEST ? text.substring(0, end) + "..." : text);
        }
      }
    }

    @Override
    public Object state() {
      return result();
    }

    @Override
    public void merge(@Nullable Object state) {
      Values.elements(state).forEach(text -> offer((String) requireNonNull(text)));
    }

    @Override
    public Object result() {
      return byHash.values().stream().sorted(Names.ORDER).toList();
    }

    @Override
    public boolean grows() {
      return false;
    }

    private void offer(String text) {
      long hash = Hashing.komihash5_0().hashCharsToLong(text);
      if ((byHash.size() < MOST || hash < byHash.lastKey())
          && byHash.put(hash, text) == null
          && byHash.size() > MOST) {
        byHash.pollLastEntry();
      }
    }
  }
}

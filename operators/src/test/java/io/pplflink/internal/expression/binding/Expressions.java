package io.pplflink.internal.expression.binding;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.expression.Expr;
import io.pplflink.internal.expression.FieldRead;
import io.pplflink.internal.format.json.Json;
import io.pplflink.internal.function.aggregate.Accumulator;
import io.pplflink.internal.function.aggregate.Aggregator;
import io.pplflink.internal.function.catalog.Functions;
import io.pplflink.internal.parse.QueryParser;
import io.pplflink.internal.row.Layout;
import io.pplflink.internal.row.Limits;
import io.pplflink.internal.row.OrderKeys;
import io.pplflink.internal.row.Row;
import io.pplflink.internal.row.RowContext;
import io.pplflink.internal.schema.Requirement;
import io.pplflink.internal.schema.Schema;
import io.pplflink.internal.schema.Type;
import io.pplflink.internal.schema.TypeCatalog;
import io.pplflink.internal.syntax.Expression;
import io.pplflink.internal.value.Conversions;
import io.pplflink.internal.value.ValueCodec;
import io.pplflink.internal.value.Values;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Binds and runs expressions as a job does: serialized, on rows that hold only what is needed. */
public final class Expressions implements NameResolver {
  public static final LocalDateTime QUERY_START = LocalDateTime.parse("2026-03-04T10:20:30.5");

  private final Schema schema;
  private final List<String> errors = new ArrayList<>();
  private Binder binder = new Binder(Functions.builtIn(), TypeCatalog.EMPTY, this, QUERY_START);
  private Limits limits = Limits.DEFAULT;

  /** For rows with these declared fields, and any others. */
  public Expressions(Map<String, Type> declared) {
    schema = Schema.declaring(declared);
  }

  public Expressions() {
    this(Map.of());
  }

  public Expressions with(Functions functions, LocalDateTime queryStart) {
    binder = new Binder(functions, TypeCatalog.EMPTY, this, queryStart);
    return this;
  }

  public Expressions with(Limits other) {
    limits = other;
    return this;
  }

  public List<String> errors() {
    return errors;
  }

  public Expr bind(String expression) {
    return sent(binder.bind(QueryParser.parseExpression(expression)), Expr.class);
  }

  public Aggregator bindAggregate(String call) {
    return sent(binder.bindAggregate(QueryParser.parseExpression(call)), Aggregator.class);
  }

  public Object evaluate(String expression) {
    return evaluate(expression, "{}");
  }

  /** The value for a record, which is JSON with single quotes. */
  public Object evaluate(String expression, String record) {
    return evaluate(bind(expression), record);
  }

  public Object evaluate(Expr bound, String record) {
    RowContext context = context(bound.needs());
    return bound.compile(context).evaluate(row(context.layout(), record));
  }

  /** The aggregate of the records, in one accumulator. Their event time is their {@code ts}. */
  public Object aggregate(String call, List<String> records) {
    return aggregate(call, records, 1, null);
  }

  /** The same, with the rows shuffled and spread over accumulators whose states are then merged. */
  public Object aggregate(String call, List<String> records, int parts, Random random) {
    Aggregator bound = bindAggregate(call);
    RowContext context = context(bound.needs());
    Supplier<Accumulator> empty = bound.compile(context);
    List<Row> rows = new ArrayList<>();
    for (String record : records) {
      Row row = row(context.layout(), record);
      row.order = bound.needs().order() ? OrderKeys.at(rows.size()) : null;

      rows.add(row);
    }
    Accumulator whole = empty.get();
    if (random == null) {
      rows.forEach(whole::add);
      return whole.result();
    }
    Collections.shuffle(rows, random);
    List<Accumulator> partials = Stream.generate(empty).limit(parts).toList();
    rows.forEach(row -> partials.get(random.nextInt(parts)).add(row));
    partials.forEach(partial -> whole.merge(ValueCodec.decode(ValueCodec.encode(partial.state()))));
    return whole.result();
  }

  @Override
  public Expr field(Expression.Name name) {
    return FieldRead.of(name.text(), schema);
  }

  @Override
  public Expr time() {
    return FieldRead.of("ts", schema);
  }

  @Override
  public Expr subsearch(Expression.Subsearch subsearch) {
    throw PplException.semantic("no subsearch here");
  }

  private RowContext context(Requirement needs) {
    return new RowContext(
        Layout.of(schema, needs), (kind, description) -> errors.add(description.get()), limits);
  }

  private Row row(Layout layout, String record) {
    Row row = layout.newRow();
    parse(record)
        .forEach(
            (key, value) ->
                layout.put(
                    row,
                    key,
                    value == null
                        ? null
                        : Conversions.convert(value, schema.typeOf(key), ZoneOffset.UTC)));
    return row;
  }

  private static Map<String, Object> parse(String record) {
    return Values.members(Json.parse(record.replace('\'', '"')));
  }

  private static <T> T sent(T planned, Class<T> type) {
    try {
      var bytes = new ByteArrayOutputStream();
      try (var out = new ObjectOutputStream(bytes)) {
        out.writeObject(planned);
      }
      return type.cast(
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}

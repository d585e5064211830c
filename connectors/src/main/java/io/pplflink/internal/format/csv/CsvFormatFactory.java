package io.pplflink.internal.format.csv;

import io.pplflink.internal.format.text.ColumnNames;
import io.pplflink.spi.FormatFactory;
import io.pplflink.spi.Options;
import io.pplflink.spi.RecordFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The format {@code csv}. */
public final class CsvFormatFactory implements FormatFactory {
  @Override
  public String identifier() {
    return "csv";
  }

  @Override
  public Set<String> options() {
    return Set.of("separator", "columns");
  }

  @Override
  public String description() {
    return """
        A record is a row, with `,`, tab, `;` or `|` between its cells. An empty cell is null.

        | Option | Default | |
        |---|---|---|
        | `columns` | the file's header | The names of the columns, as a list or with commas between them. A topic needs it, and so does a file with no header. |
        | `separator` | found from the file; `,` on a topic | One character, or `tab` |

        - A column with no name is `column_3`, and a second `id` is `id_3`, by its place.
        - A row that repeats the header, or the given `columns`, is skipped.
        - These rows are malformed: one above the header; one with too many or too few cells; a first row with only units,
          above columns of numbers; and `Total` or `Sum`, with a capital, followed only by numbers.
        """;
  }

  @Override
  public List<Example> examples() {
    return List.of(
        new Example(
            Map.of("columns", "order,item,price"),
            """
            71,"nuts, salted",2.50
            72,tea,
            """,
            """
            {"order":71,"item":"nuts, salted","price":2.5}
            {"order":72,"item":"tea","price":null}
            """));
  }

  @Override
  public RecordFormat create(Options options) {
    return new CsvFormat(CsvFormat.separator(options), ColumnNames.of(options));
  }
}

package io.pplflink.internal.cli.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.pplflink.internal.cli.console.Streams;
import java.io.Writer;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class PlainArgumentsTest {
  private static final List<List<String>> PIECES =
      Stream.of(
              "source=t",
              "@file",
              "",
              "-s t=a,b",
              "--source u=-",
              "-s -",
              "-s",
              "-o csv",
              "--output JSONL",
              "-o xml",
              "-o=csv",
              "-p 2",
              "--parallelism 03",
              "-p two",
              "-p -1",
              "-c a.yaml",
              "--config \"b\"",
              "-f a",
              "--file ${b}",
              "--follow",
              "--format csv",
              "--")
          .map(piece -> List.of(piece.split(" ", -1)))
          .toList();

  @Test
  void whatIsReadWithoutPicocliIsReadAsItWould() {
    var streams = new Streams(Writer.nullWriter(), Writer.nullWriter(), 80);
    var random = new Random(1);
    int plain = 0;
    for (int trial = 0; trial < 2000; trial++) {
      List<String> arguments =
          random
              .ints(random.nextInt(5), 0, PIECES.size())
              .boxed()
              .flatMap(i -> PIECES.get(i).stream())
              .toList();
      QueryCommand read = QueryCommand.ofPlain(arguments, streams);
      if (read != null) {
        plain++;
        var parsed = new QueryCommand(streams);
        new CommandLine(parsed)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .parseArgs(arguments.toArray(String[]::new));
        assertThat(read)
            .as(arguments.toString())
            .usingRecursiveComparison()
            .ignoringFields("streams")
            .isEqualTo(parsed);
      }
    }
    assertThat(plain).isBetween(500, 1500);
  }
}

package io.pplflink.internal.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.row.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that give the queries. */
public final class QueryOptions {

  private static final int MARK_BYTES = 3;

  @Parameters(arity = "0..1", paramLabel = "QUERY", description = "The query, in quotes.")
  private @Nullable String query;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "A file that holds a query, or - for standard input.")
  private List<String> files = new ArrayList<>();

  /** The queries, in order. */
  public List<String> all(Limits limits) {
    if ((query == null) == files.isEmpty()) {
      throw PplException.semantic(
              query == null ? "there is no query" : "there is both a query and -f")
          .withHint("give one in quotes, as in 'source=logs | head 5', or name a file with -f");
    }
    return query == null
        ? files.stream().map(file -> read(file, limits.query().bytes())).toList()
        : List.of(query);
  }

  public String only(Limits limits) {
    if (files.size() > 1) {
      throw PplException.semantic("a job is one query, and -f is given " + files.size() + " times");
    }
    return all(limits).get(0);
  }

  /** Of a text that is too long, only enough for the parser to refuse it. */
  private static String read(String file, int mostBytes) {
    try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
      int tooMany = mostBytes + MARK_BYTES + 1;
      byte[] bytes = in.readNBytes(tooMany);
      String text =
          bytes.length == tooMany
              ? new String(bytes, UTF_8)
              : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (NoSuchFileException e) {
      throw PplException.semantic("there is no query file '" + file + "'");
    } catch (CharacterCodingException e) {
      throw PplException.semantic("the query file '" + file + "' is not UTF-8 text");
    } catch (IOException e) {
      throw PplException.semantic(
          "cannot read the query file '"
              + file
              + "': "
              + (e instanceof AccessDeniedException ? "access denied" : e.getMessage()));
    }
  }
}

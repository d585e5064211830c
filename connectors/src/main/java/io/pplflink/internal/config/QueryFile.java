package io.pplflink.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.diagnostic.PplException;
import io.pplflink.internal.options.Section;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads the text of a query from a file. */
public final class QueryFile {
  private static final int MARK_BYTES = 3;

  private QueryFile() {}

  /** Of a text that is too long, only enough for the parser to refuse it. "-" is standard input. */
  public static String read(String file, int mostBytes) {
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

  /** The one that the key {@code file} names. */
  static String read(Section entry, int mostBytes) {
    entry.requiredText("file");
    Path file = entry.path("file").orElseThrow();
    try {
      return read(file.toString(), mostBytes);
    } catch (PplException e) {
      throw entry.error("file", e.message());
    }
  }
}

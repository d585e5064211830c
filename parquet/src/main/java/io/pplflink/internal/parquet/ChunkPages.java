package io.pplflink.internal.parquet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.ParquetDecodingException;
import org.jspecify.annotations.Nullable;

/** The pages of one column chunk, fetched one at a time, so that a row group may be of any size. */
final class ChunkPages implements PageReader {
  private static final int HEADER_BUFFER_BYTES = 256;

  private final ColumnMetaData chunk;
  private final InputStream in;
  private @Nullable PageHeader unread;

  ChunkPages(SeekableByteChannel file, ColumnMetaData chunk) {
    this.chunk = chunk;
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    long start = dictionary > 0 && dictionary < data ? dictionary : data;
    in =
        new BufferedInputStream(
            new FileRange(file, start, chunk.getTotal_compressed_size()), HEADER_BUFFER_BYTES);
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = nextHeader();
      if (header.getType() != PageType.DICTIONARY_PAGE) {
        unread = header;
        return null;
      }
      DictionaryPageHeader page = header.getDictionary_page_header();
      if (page.getNum_values() > header.getUncompressed_page_size()) {
        throw damaged("has more values than bytes");
      }
      return new DictionaryPage(plain(header), page.getNum_values(), of(page.getEncoding()));
    } catch (IOException e) {
      throw new ParquetDecodingException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader header = nextHeader();
      return switch (header.getType()) {
        case DATA_PAGE -> firstVersion(header);
        case DATA_PAGE_V2 -> secondVersion(header);
        default -> throw damaged("is not of data");
      };
    } catch (IOException e) {
      throw new ParquetDecodingException(e);
    }
  }

  private DataPage firstVersion(PageHeader header) throws IOException {
    DataPageHeader page = header.getData_page_header();
    return new DataPageV1(
        plain(header),
        page.getNum_values(),
        header.getUncompressed_page_size(),
        null,
        of(page.getRepetition_level_encoding()),
        of(page.getDefinition_level_encoding()),
        of(page.getEncoding()));
  }

  /** Its levels come first, and are never compressed. */
  private DataPage secondVersion(PageHeader header) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    byte[] stored = stored(header);
    int repetition = page.getRepetition_levels_byte_length();
    int definition = page.getDefinition_levels_byte_length();
    int levels = repetition + definition;
    CompressionCodec codec =
        page.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED;
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(stored, 0, repetition),
        BytesInput.from(stored, repetition, definition),
        of(page.getEncoding()),
        PageDecompressor.decompress(
            codec, stored, levels, header.getUncompressed_page_size() - levels),
        null);
  }

  private PageHeader nextHeader() throws IOException {
    PageHeader header = unread == null ? Util.readPageHeader(in) : unread;
    unread = null;
    return header;
  }

  private BytesInput plain(PageHeader header) throws IOException {
    return PageDecompressor.decompress(
        chunk.getCodec(), stored(header), 0, header.getUncompressed_page_size());
  }

  private byte[] stored(PageHeader header) throws IOException {
    int size = header.getUncompressed_page_size();
    if (size > chunk.getTotal_uncompressed_size()) {
      throw damaged("is larger than its column");
    } else if (size > Runtime.getRuntime().maxMemory() / 4) {
      throw new UnreadableException("a page of " + size + " bytes needs a heap of four times that");
    }
    byte[] stored = in.readNBytes(header.getCompressed_page_size());
    if (stored.length < header.getCompressed_page_size()) {
      throw damaged("is cut short");
    } else if (header.isSetCrc() && header.getCrc() != checksum(stored)) {
      throw damaged("does not match its checksum");
    }
    return stored;
  }

  private UnreadableException damaged(String fault) {
    return UnreadableException.damaged(
        "a page of the column '" + String.join(".", chunk.getPath_in_schema()) + "' " + fault);
  }

  private static int checksum(byte[] bytes) {
    var crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static Encoding of(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}

package io.jumpwatch.feed.records;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Decompresses Parquet pages: the library's own gzip needs Hadoop. */
final class ParquetCodecs implements CompressionCodecFactory {
  static boolean supports(CompressionCodecName codec) {
    return switch (codec) {
      case UNCOMPRESSED, SNAPPY, GZIP, ZSTD, BROTLI, LZ4_RAW -> true;
      default -> false;
    };
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return switch (codec) {
      case UNCOMPRESSED -> (Pages) (page, size) -> copy(page);
      case GZIP ->
          (Pages)
              (page, size) ->
                  drain(new GZIPInputStream(new ByteArrayInputStream(copy(page)), 1 << 16), size);
      case BROTLI ->
          (Pages)
              (page, size) ->
                  drain(new BrotliInputStream(new ByteArrayInputStream(copy(page))), size);
      case SNAPPY -> using(new SnappyDecompressor());
      case ZSTD -> (Pages) ParquetCodecs::unzstd;
      case LZ4_RAW -> using(new Lz4Decompressor());
      default -> throw new UnsupportedOperationException(codec.name());
    };
  }

  /**
   * By the reference library: the one in plain Java refuses the wide windows of level 20 and up.
   */
  private static byte[] unzstd(ByteBuffer page, int size) throws IOException {
    byte[] plain = Zstd.decompress(copy(page), size);
    if (plain.length != size) {
      throw new IOException("a page is shorter than its header says");
    }
    return plain;
  }

  private static byte[] drain(InputStream in, int size) throws IOException {
    try (in) {
      // Asking for one byte more reaches the checksum.
      return in.readNBytes(size + 1);
    }
  }

  /** A page's bytes, with no copy if they lie together. */
  static ByteBuffer view(BytesInput page) throws IOException {
    int size = Math.toIntExact(page.size());
    return size == 0 ? ByteBuffer.allocate(0) : page.toInputStream().slice(size).slice();
  }

  private static byte[] copy(ByteBuffer page) {
    byte[] bytes = new byte[page.remaining()];
    page.get(bytes);
    return bytes;
  }

  private static Pages using(Decompressor codec) {
    return (page, size) -> {
      ByteBuffer plain = ByteBuffer.allocate(size);
      if (size > 0) {
        codec.decompress(page, plain);
      }
      if (plain.hasRemaining()) {
        throw new IOException("a page is shorter than its header says");
      }
      return plain.array();
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}

  private interface Pages extends BytesInputDecompressor {
    byte[] expand(ByteBuffer page, int size) throws IOException;

    @Override
    default BytesInput decompress(BytesInput page, int size) throws IOException {
      return BytesInput.from(expand(view(page), size));
    }

    @Override
    default void decompress(ByteBuffer page, int pageSize, ByteBuffer into, int size)
        throws IOException {
      byte[] bytes = new byte[pageSize];
      page.get(bytes);
      into.put(expand(ByteBuffer.wrap(bytes), size));
    }

    @Override
    default void release() {}
  }
}

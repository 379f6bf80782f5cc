package io.jumpwatch.output;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Compresses Parquet pages, which the library does only through Hadoop. Not thread-safe. */
final class SnappyPages implements BytesInputCompressor {
  private final SnappyCompressor snappy = new SnappyCompressor();

  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream(Math.toIntExact(page.size()));
    page.writeAllTo(plain);
    byte[] packed = new byte[snappy.maxCompressedLength(plain.size())];
    int length = snappy.compress(plain.toByteArray(), 0, plain.size(), packed, 0, packed.length);
    return BytesInput.from(packed, 0, length);
  }

  @Override
  public CompressionCodecName getCodecName() {
    return CompressionCodecName.SNAPPY;
  }

  @Override
  public void release() {}
}

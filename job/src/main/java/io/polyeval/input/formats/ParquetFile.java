package io.polyeval.input.formats;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SourceFile;
import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** Opens a Parquet file without Spark SQL, which takes seconds to start. */
public record ParquetFile(SourceFile source, Configuration conf) implements InputFile {
  @Override
  public long getLength() {
    return source.length();
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    return HadoopStreams.wrap(source.open(conf));
  }

  public ParquetFileReader open() {
    try {
      return ParquetFileReader.open(
          this, HadoopReadOptions.builder(conf).usePageChecksumVerification(true).build());
    } catch (IOException | RuntimeException e) {
      throw failure(e);
    }
  }

  /** The library reports a damaged file by many kinds of exception, most of them unchecked. */
  public RuntimeException failure(Exception cause) {
    if (cause instanceof InputException known) {
      return known;
    }
    if (cause instanceof IOException storage
        && !(cause instanceof EOFException)
        && !String.valueOf(cause.getMessage()).matches("(?is)can ?not read.*")) {
      return source.failure(storage);
    }
    return new InputException(
        source.name(), 0, "the Parquet file is damaged or cut short; copy it again");
  }

  public static long rows(SourceFile source, Configuration conf) {
    try (ParquetFileReader reader = new ParquetFile(source, conf).open()) {
      return reader.getRecordCount();
    } catch (IOException e) {
      throw source.failure(e);
    }
  }
}

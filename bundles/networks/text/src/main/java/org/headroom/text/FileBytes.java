package org.headroom.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.headroom.api.BadInputException;
import org.headroom.common.TextDecoder;

/** Reads a whole file or pipe, unless it is past the limit of size. */
public final class FileBytes {
  private static final int SLICE = 1 << 16;

  private FileBytes() {}

  public static byte[] of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException("this is a folder; name a file in it");
    }
    if (Files.isRegularFile(file)) {
      FileLimits.requireSize(Files.size(file), FileLimits.BYTES);
      return Files.size(file) > SLICE ? readInSlices(file) : Files.readAllBytes(file);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return drain(pipe);
    }
  }

  /** One large read would go through a native buffer as large as the file. */
  private static byte[] readInSlices(Path file) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(Files.size(file))];
    try (InputStream in = Files.newInputStream(file)) {
      for (int size = 0; size < bytes.length; size += SLICE) {
        int wanted = Math.min(SLICE, bytes.length - size);
        if (in.readNBytes(bytes, size, wanted) < wanted) {
          throw new BadInputException("it changed while it was read; try again");
        }
      }
    }
    return bytes;
  }

  private static byte[] drain(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[SLICE];
    for (int read = 0; read >= 0; read = in.read(buffer)) {
      FileLimits.requireSize((long) all.size() + read, FileLimits.BYTES);
      all.write(buffer, 0, read);
      if (all.size() == read && read == SLICE && Arrays.equals(buffer, new byte[SLICE])) {
        throw TextDecoder.notText();
      }
    }
    return all.toByteArray();
  }
}

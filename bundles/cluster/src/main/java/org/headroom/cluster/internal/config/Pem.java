package org.headroom.cluster.internal.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.common.TextDecoder;

/** Keys and certificates as text. */
final class Pem {
  static final String KEY = "PRIVATE KEY";
  static final String CERTIFICATE = "CERTIFICATE";

  private static final int LINE = 64;

  private Pem() {}

  static String write(String label, byte[] content) {
    String body = Base64.getMimeEncoder(LINE, new byte[] {'\n'}).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  static List<X509Certificate> certificates(Path file) throws GeneralSecurityException {
    List<X509Certificate> certificates = new ArrayList<>();
    for (byte[] block : blocks(file, CERTIFICATE)) {
      certificates.add(
          (X509Certificate)
              CertificateFactory.getInstance("X.509")
                  .generateCertificate(new ByteArrayInputStream(block)));
    }
    return certificates;
  }

  static PrivateKey key(Path file, String algorithm) throws GeneralSecurityException {
    return KeyFactory.getInstance(algorithm)
        .generatePrivate(new PKCS8EncodedKeySpec(blocks(file, KEY).get(0)));
  }

  private static List<byte[]> blocks(Path file, String label) {
    List<byte[]> blocks;
    try {
      blocks =
          Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
              .matcher(TextDecoder.decode(Files.readAllBytes(file), note -> {}))
              .results()
              .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
              .toList();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          file + ": it cannot be read; copy it from the folder that 'headroom cluster init' wrote",
          e);
    }
    if (blocks.isEmpty()) {
      throw new BadInputException(
          file
              + ": it holds no "
              + label
              + " in PEM form; use the file that 'headroom cluster init' wrote");
    }
    return blocks;
  }
}

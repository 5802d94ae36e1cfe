package org.headroom.common;

import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Certificates and keys as PEM text. */
public final class Tls {
  public static final String CERTIFICATE = "CERTIFICATE";
  public static final String PRIVATE_KEY = "PRIVATE KEY";

  private static final int PEM_LINE = 64;

  private Tls() {}

  public static String pem(String label, byte[] content) {
    String body = Base64.getMimeEncoder(PEM_LINE, new byte[] {'\n'}).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  /** The content of each block with this label, of which there must be one at least. */
  public static List<byte[]> blocks(String label, String pem) throws CertificateException {
    try {
      List<byte[]> blocks =
          Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
              .matcher(pem)
              .results()
              .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
              .toList();
      if (blocks.isEmpty()) {
        throw new CertificateException("it holds no " + label + " in PEM form");
      }
      return blocks;
    } catch (IllegalArgumentException e) {
      throw new CertificateException("its " + label + " is damaged", e);
    }
  }

  public static List<X509Certificate> certificates(String pem) throws CertificateException {
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    List<X509Certificate> certificates = new ArrayList<>();
    for (byte[] block : blocks(CERTIFICATE, pem)) {
      certificates.add(
          (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
    }
    return certificates;
  }
}

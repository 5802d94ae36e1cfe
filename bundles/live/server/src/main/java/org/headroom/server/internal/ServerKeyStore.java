package org.headroom.server.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import org.headroom.api.BadInputException;
import org.headroom.common.Tls;

/**
 * A key store that is known to open.
 *
 * @param certificate in PEM, for the commands that talk to this server to pin
 */
record ServerKeyStore(Path file, String certificate) {
  private static final String PASSWORD = "HEADROOM_KEYSTORE_PASSWORD";

  static ServerKeyStore read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    StringBuilder pem = new StringBuilder();
    try {
      KeyStore keys = KeyStore.getInstance("PKCS12");
      keys.load(new ByteArrayInputStream(bytes), password().toCharArray());
      for (String alias : Collections.list(keys.aliases())) {
        if (keys.isKeyEntry(alias) && keys.getCertificate(alias) != null) {
          pem.append(Tls.pem(Tls.CERTIFICATE, keys.getCertificate(alias).getEncoded()));
        }
      }
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(
          "%s does not open (%s); give a PKCS #12 file, and its password in $%s"
              .formatted(file, e.getMessage(), PASSWORD),
          e);
    }
    if (pem.isEmpty()) {
      throw new BadInputException(
          file + " holds no private key; add one with 'keytool -genkeypair'");
    }
    return new ServerKeyStore(file, pem.toString());
  }

  Map<String, String> jettySettings() {
    return Map.of(
        "org.apache.felix.https.keystore", file.toAbsolutePath().toString(),
        "org.apache.felix.https.keystore.type", "PKCS12",
        "org.apache.felix.https.keystore.password", password(),
        "org.apache.felix.https.keystore.key.password", password());
  }

  private static String password() {
    return Objects.requireNonNullElse(System.getenv(PASSWORD), "");
  }
}

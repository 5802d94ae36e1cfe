package org.headroom.cluster.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.headroom.common.Tls;

/** A new certificate authority. Java has no API that signs, so it runs the JDK's keytool. */
final class CertificateAuthority implements AutoCloseable {
  static final String NAME = "ca";

  private static final String PASSWORD_VARIABLE = "HEADROOM_STORE_PASSWORD";

  private final String password = UUID.randomUUID().toString();

  /** Tells this cluster's certificates from another's at a glance. */
  private final String cluster = UUID.randomUUID().toString().substring(0, 8);

  private final int days;
  private final Path store;

  CertificateAuthority(int days) throws IOException {
    this.days = days;
    store = Files.createTempDirectory("headroom-ca-").resolve("keys.p12");
  }

  /** Makes the authority, which must come first, or a certificate that it signs. */
  void issue(String name) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
    command.addAll(
        List.of(
            "-J-XX:TieredStopAtLevel=1",
            "-J-Dkeystore.pkcs12.macIterationCount=1",
            "-J-Dkeystore.pkcs12.keyPbeIterationCount=1",
            "-J-Dkeystore.pkcs12.certPbeIterationCount=1"));
    command.addAll(
        List.of("-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1", "-alias", name));
    command.addAll(List.of("-dname", "CN=" + name + ", OU=" + cluster + ", O=Headroom cluster"));
    // Valid since yesterday, for machines whose clocks are behind.
    command.addAll(List.of("-startdate", "-1d", "-validity", String.valueOf(days + 1)));
    command.addAll(
        List.of(
            "-keystore",
            store.toString(),
            "-storetype",
            "PKCS12",
            "-storepass:env",
            PASSWORD_VARIABLE));
    command.addAll(
        name.equals(NAME)
            ? List.of("-ext", "BC:c=ca:true,pathlen:0", "-ext", "KU:c=keyCertSign")
            : List.of(
                "-signer",
                NAME,
                "-ext",
                "KU:c=digitalSignature",
                "-ext",
                "EKU=serverAuth,clientAuth"));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put(PASSWORD_VARIABLE, password);
    Process keytool = builder.start();
    keytool.getOutputStream().close();
    String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException(
          "keytool could not make the certificate of " + name + ": " + output.strip());
    }
  }

  String certificate(String name) throws IOException, GeneralSecurityException {
    return Tls.pem(Tls.CERTIFICATE, open().getCertificate(name).getEncoded());
  }

  String key(String name) throws IOException, GeneralSecurityException {
    return Tls.pem(Tls.PRIVATE_KEY, open().getKey(name, password.toCharArray()).getEncoded());
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(store);
    Files.delete(store.getParent());
  }

  private KeyStore open() throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(store.toFile(), password.toCharArray());
  }
}

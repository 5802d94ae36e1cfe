package org.headroom.it.manual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.headroom.it.support.Headroom;

/**
 * Stands in for the far end of a proxy: an HTTPS server that takes any request and serves Git
 * repositories, and other servers that a test starts beside it.
 *
 * <p>They listen on 127.0.0.2, and only Headroom is told that "localhost" is there. So a program
 * that goes past the proxy is refused, and no name is ever looked up outside this machine.
 */
final class RemoteHost implements AutoCloseable {
  static final String ADDRESS = "127.0.0.2";

  /** In capitals, since programs written in Go never use a proxy for "localhost". */
  static final String NAME = "LOCALHOST";

  private static final String PASSWORD = "stand-in";

  /** What the HTTPS server was sent. */
  record Request(String method, String uri, String authorization, String body) {}

  final List<Request> requests = new CopyOnWriteArrayList<>();
  private final List<Process> servers = new ArrayList<>();
  private final Path folder;
  private final HttpsServer https;

  /** Keeps its files in {@code folder}, and makes the terminal's programs trust its certificate. */
  RemoteHost(Path folder, Terminal terminal) throws IOException, GeneralSecurityException {
    this.folder = Files.createDirectories(folder);
    SSLContext tls = makeCertificate();
    Files.writeString(folder.resolve("hosts"), ADDRESS + " localhost " + NAME + "\n");
    terminal.run(
        """
        REMOTE='%s'
        SSL_CERT_FILE=$REMOTE/cert.pem CURL_CA_BUNDLE=$REMOTE/cert.pem GIT_SSL_CAINFO=$REMOTE/cert.pem
        JAVA_OPTS+=" -Djdk.net.hosts.file=$REMOTE/hosts -Djavax.net.ssl.trustStore=$REMOTE/keys.p12"
        JAVA_OPTS+=" -Djavax.net.ssl.trustStorePassword=%s"
        """
            .formatted(folder, PASSWORD));
    https = HttpsServer.create(new InetSocketAddress(ADDRESS, 0), 0);
    https.setHttpsConfigurator(new HttpsConfigurator(tls));
    https.createContext("/", this::record);
    https.createContext("/git/", this::git);
    https.start();
  }

  /** The HTTPS server's host and port. */
  String authority() {
    return NAME + ":" + https.getAddress().getPort();
  }

  /** Starts a server in the folder, which holds cert.pem and key.pem, and waits for its port. */
  void serve(int port, String command) throws IOException {
    Path log = folder.resolve(port + ".log");
    Process server =
        new ProcessBuilder("sh", "-c", "exec " + command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    servers.add(server);
    await().atMost(Duration.ofMinutes(2)).until(() -> !server.isAlive() || listens(port));
    assertThat(server.isAlive()).as("%s%n%s", command, Files.readString(log)).isTrue();
  }

  @Override
  public void close() {
    https.stop(0);
    servers.forEach(server -> server.destroyForcibly().onExit().join());
  }

  private void record(HttpExchange exchange) throws IOException {
    requests.add(
        new Request(
            exchange.getRequestMethod(),
            exchange.getRequestURI().toString(),
            header(exchange, "Authorization"),
            new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
    exchange.sendResponseHeaders(200, -1);
    exchange.close();
  }

  /** Hands the request to Git's own CGI program. */
  private void git(HttpExchange exchange) throws IOException {
    ProcessBuilder cgi = new ProcessBuilder("git", "http-backend");
    cgi.environment()
        .putAll(
            Map.of(
                "GIT_PROJECT_ROOT", folder.toString(),
                "GIT_HTTP_EXPORT_ALL", "1",
                "REMOTE_USER", "reader",
                "REQUEST_METHOD", exchange.getRequestMethod(),
                "PATH_INFO", exchange.getRequestURI().getPath(),
                "QUERY_STRING", Objects.toString(exchange.getRequestURI().getQuery(), ""),
                "CONTENT_TYPE", header(exchange, "Content-Type")));
    Path body = Files.write(folder.resolve("request"), exchange.getRequestBody().readAllBytes());
    byte[] answer = cgi.redirectInput(body.toFile()).start().getInputStream().readAllBytes();
    String[] parts = new String(answer, ISO_8859_1).split("\r\n\r\n", 2);
    parts[0]
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(field -> exchange.getResponseHeaders().add(field[0], field[1]));
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(parts[1].getBytes(ISO_8859_1));
    exchange.close();
  }

  private SSLContext makeCertificate() throws IOException, GeneralSecurityException {
    Path store = folder.resolve("keys.p12");
    ProcessBuilder keytool =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    String options =
        "-genkeypair -keyalg EC -dname CN=localhost -ext san=dns:localhost -keystore keys.p12 -storepass ";
    keytool.command().addAll(List.of((options + PASSWORD).split(" ", -1)));
    Headroom.finish(keytool.directory(folder.toFile())).succeeded();
    char[] password = PASSWORD.toCharArray();
    KeyStore keys = KeyStore.getInstance(store.toFile(), password);
    pem("cert.pem", "CERTIFICATE", keys.getCertificate("mykey").getEncoded());
    pem("key.pem", "PRIVATE KEY", keys.getKey("mykey", password).getEncoded());
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(keys, password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    return tls;
  }

  private void pem(String file, String kind, byte[] der) throws IOException {
    Files.writeString(
        folder.resolve(file),
        "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
            .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)));
  }

  private static String header(HttpExchange exchange, String name) {
    return Objects.toString(exchange.getRequestHeaders().getFirst(name), "");
  }

  private static boolean listens(int port) {
    try (Socket socket = new Socket(ADDRESS, port)) {
      return socket.isConnected();
    } catch (IOException e) {
      return false;
    }
  }
}

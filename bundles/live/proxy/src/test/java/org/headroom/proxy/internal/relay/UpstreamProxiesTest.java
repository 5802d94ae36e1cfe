package org.headroom.proxy.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.proxy.internal.relay.Loopback.head;
import static org.headroom.proxy.internal.relay.Loopback.rest;
import static org.headroom.proxy.internal.relay.Loopback.send;
import static org.headroom.proxy.internal.relay.Loopback.until;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The far end plays a company's proxy, so no name here is ever looked up. */
class UpstreamProxiesTest {
  private static final String CONNECT = "CONNECT far.invalid:22 HTTP/1.1\r\n\r\n";
  private static final String GET = "GET /a HTTP/1.1\r\nHost: localhost\r\n\r\n";

  private final Loopback net = new Loopback(Transport.hasEpoll());

  UpstreamProxiesTest() throws IOException {}

  @AfterEach
  void close() throws Exception {
    net.close();
  }

  @Test
  void aTunnelGoesThroughConnectAndARefusalIsPassedOn() throws Exception {
    net.environment = Map.of("HTTPS_PROXY", "http://me:p%40+@" + net.farAddress() + "/");
    net.serveTunnels(true, 1e9);
    Socket client = net.client(CONNECT + "early");
    Socket company = net.server();
    assertThat(head(company)).startsWith("CONNECT far.invalid:22 ").contains("Basic bWU6cEAr");
    send(company, "HTTP/1.1 200 OK\r\n\r\nbanner");
    assertThat(until(client, "banner")).endsWith("established\r\n\r\nbanner");
    assertThat(until(company, "early")).isEqualTo("early");

    client = net.client(CONNECT);
    company = net.server();
    head(company);
    send(company, "HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n");
    assertThat(rest(client)).contains(" 502 ", "403 Forbidden");
  }

  @Test
  void aSocksProxyIsGivenTheName() throws Exception {
    net.environment = Map.of("all_proxy", "socks5h://" + net.farAddress());
    net.serveTunnels(false, 1e9);
    Socket client = net.client(CONNECT);
    Socket company = net.server();
    until(company, "\5\1\0");
    send(company, "\5\0");
    until(company, "far.invalid\0\26");
    send(company, "\5\0\0\1\0\0\0\0\0\0banner");
    assertThat(until(client, "banner")).endsWith("\r\n\r\nbanner");
  }

  @Test
  void plainHttpGoesAsARequest() throws Exception {
    net.environment = Map.of("http_proxy", "me:p@" + net.farAddress());
    net.serveRequests("http://api.invalid/v1", Duration.ofSeconds(30));
    net.client(GET);
    assertThat(head(net.server()))
        .startsWith("GET http://api.invalid/v1/a HTTP/1.1\r\nHost: api.invalid\r\n")
        .contains("Proxy-Authorization: Basic bWU6cA==");
  }

  @Test
  void tlsToATargetRunsInsideTheTunnel() throws Exception {
    net.environment = Map.of("https_proxy", net.farAddress());
    net.serveRequests("https://api.invalid", Duration.ofSeconds(30));
    net.client(GET);
    Socket company = net.server();
    assertThat(head(company)).startsWith("CONNECT api.invalid:443 ");
    send(company, "HTTP/1.1 200 OK\r\n\r\n");
    assertThat(until(company, "api.invalid")).as("a ClientHello").startsWith("\26\3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|example.org:443|false",
        "''|localhost:443|true",
        "''|[::1]:443|true",
        "*|example.org:443|true",
        "a.net, Example.org|api.example.org:443|true",
        ".example.org|example.org:443|true",
        "*.example.org|api.example.org:443|true",
        "example.org|badexample.org:443|false",
        "example.org:8443|example.org:443|false",
        "example.org:8443|example.org:8443|true",
        "10.0.0.0/8|10.1.2.3:443|true",
        "10.0.0.0/8,1/99|11.1.2.3:443|false"
      })
  void noProxyListsWhatGoesDirectly(String list, String server, boolean direct) {
    UpstreamProxies proxies = new UpstreamProxies(Map.of("https_proxy", "p:1", "NO_PROXY", list));
    assertThat(proxies.to(Endpoint.parse(server, false), false) == null).isEqualTo(direct);
  }

  @Test
  void aProxyThatCannotBeUsedIsNotBypassed() {
    assertThatThrownBy(() -> new UpstreamProxies(Map.of("https_proxy", "ftp://me:secret@p:1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("https_proxy")
        .hasMessageNotContaining("secret");
  }
}

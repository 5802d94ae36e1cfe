package org.headroom.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.headroom.cli.Console;

/**
 * A server in this process, as {@code headroom serve} runs it. Each user gets one of its own from
 * the registry, which stops when it is given back.
 */
public interface LocalServer {
  /**
   * Returns when it serves, with the address at which this machine reaches it.
   *
   * @param insecure whether plain HTTP may reach beyond loopback
   * @param proxy what it shows of this process's ports
   */
  URI start(Path data, ListenAddress listen, boolean insecure, ProxyState proxy) throws IOException;

  /**
   * The link to its dashboard, to be printed on this console. It has the token only for a terminal.
   */
  String dashboard(Console console) throws InterruptedException;
}

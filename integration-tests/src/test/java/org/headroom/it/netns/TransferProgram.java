package org.headroom.it.netns;

import java.nio.file.Path;

/** The unmodified programs that share the line, each through another kind of proxying. */
enum TransferProgram {
  /** Four files at once, as plain HTTP through the proxy. */
  RCLONE(Hosts.HERE, 3, SharedUplink.WEBDAV_PORT),
  /** Through CONNECT. */
  CURL(Hosts.HERE, 2, SharedUplink.HTTP_PORT),
  /** Over ssh, through SOCKS5. */
  RSYNC(SharedUplink.SECOND_HOST, 1, SharedUplink.SSH_PORT);

  final String host;
  final int weight;
  final int serverPort;

  TransferProgram(String host, int weight, int serverPort) {
    this.host = host;
    this.weight = weight;
    this.serverPort = serverPort;
  }

  int proxyPort() {
    return 1080 + weight;
  }

  /** The command line, with the program's own limit in KiB a second, or 0 for none. */
  String command(Path scratch, boolean download, boolean proxied, long limit) {
    String server = SharedUplink.SERVER_ADDRESS;
    String proxy = "127.0.0.1:" + proxyPort();
    return switch (this) {
      case RCLONE ->
          "env HTTP_PROXY=%s rclone --config '' --webdav-url http://%s:%d --bwlimit %dk --multi-thread-streams 0 --local-no-preallocate --ignore-times copy %s"
              .formatted(
                  proxied ? "http://" + proxy : "",
                  server,
                  serverPort,
                  limit,
                  download
                      ? ":webdav:files/many received/many"
                      : "files/many :webdav:received/many");
      case CURL ->
          "curl -q -sS %s --limit-rate %dk %s"
              .formatted(
                  proxied ? "--proxytunnel --proxy " + proxy : "",
                  limit,
                  (download
                          ? "-o /dev/null http://%s:%d/files/one"
                          : "-T files/one http://%s:%d/received/put")
                      .formatted(server, serverPort));
      case RSYNC ->
          "rsync --whole-file --bwlimit=%d -e \"ssh -F none -p %d -i user-key -o BatchMode=yes -o UserKnownHostsFile=known-hosts %s\" %s"
              .formatted(
                  limit,
                  serverPort,
                  proxied ? "-o 'ProxyCommand=nc -X 5 -x " + proxy + " %h %p'" : "",
                  (download ? "%s:%s/files/one received/one" : "files/one %s:%s/received/one")
                      .formatted(server, scratch));
    };
  }
}

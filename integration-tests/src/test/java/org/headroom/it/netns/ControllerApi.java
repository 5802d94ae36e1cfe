package org.headroom.it.netns;

import java.io.IOException;
import java.nio.file.Files;

/** The HTTP interface of the server whose data folder is {@code data}, for one network. */
record ControllerApi(Hosts hosts, String network) {
  /** Its certificate goes unchecked: nothing else is in this namespace. */
  String request(String method, String path, String body) throws IOException, InterruptedException {
    Files.writeString(hosts.scratch.resolve("request"), body);
    return hosts.shell(
        """
        curl -sS --fail-with-body --insecure --noproxy '*' -X %s --data-binary @request \
        -H "Authorization: Bearer $(cat data/token)" "$(cat data/url)/api/v1/networks/%s%s"
        """
            .formatted(method, network, path));
  }

  /** Leaves each round's reports and beliefs among the logs. */
  void saveRounds() throws IOException, InterruptedException {
    Files.writeString(
        hosts.logs.resolve("observations.jsonl"), request("GET", "/observations", ""));
    Files.writeString(hosts.logs.resolve("history.json"), request("GET", "/history", ""));
  }
}
